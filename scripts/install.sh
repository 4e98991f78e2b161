#!/usr/bin/env bash
# Runs install.cs, which says what it does and which options it takes.
set -euo pipefail
exec dotnet run --file "$(dirname "$0")/install.cs" -- "$@"
