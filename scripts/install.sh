#!/usr/bin/env bash
# Packs this checkout, and installs the stap tool and the stap-plugin template. Run it again to update them.
#   scripts/install.sh                    for this user, as with `dotnet tool install --global`
#   scripts/install.sh --tool-path DIR    the tool and the packages go into DIR
set -euo pipefail

if (($# == 0)) || [[ $* == --global ]]; then
  place=(--global)
  packages=${XDG_DATA_HOME:-$HOME/.local/share}/stap/packages
elif (($# == 2)) && [[ $1 == --tool-path ]]; then
  mkdir -p "$2"
  place=(--tool-path "$(cd "$2" && pwd)")
  packages=${place[1]}/packages
else
  echo "usage: $0 [--global | --tool-path DIR]" >&2
  exit 2
fi

cd "$(dirname "$0")/.."

# Plugin projects restore from this folder, so it lies outside the checkout, which may be deleted.
mkdir -p "$packages"
dotnet pack scripts/packages.slnf --output "$packages" --verbosity quiet -p:RunAnalyzers=false
version=$(dotnet msbuild src/Stap.Cli -getProperty:Version)

# NuGet never looks again at a version that it has cached, so an earlier build with this number must go.
cache=$(dotnet nuget locals global-packages --list | sed 's/^[^:]*: //')
for package in stap.cli stap.framework stap.plugins stap.testing; do
  rm -rf "${cache:?}/$package/${version:?}"
done

if dotnet tool list Stap.Cli "${place[@]}" >/dev/null 2>&1; then
  dotnet tool uninstall Stap.Cli "${place[@]}" >/dev/null
fi
dotnet tool install Stap.Cli "${place[@]}" --version "$version" --source "$packages"

dotnet new uninstall Stap.Templates >/dev/null 2>&1 || true
dotnet new install "$packages/Stap.Templates.$version.nupkg"
