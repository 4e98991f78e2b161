#!/usr/bin/env bash
# A one-node Slurm for trying `stap run --slurm`. It listens on loopback only, and keeps its configuration, key and
# state in DIR, so that it shares nothing with another Slurm or munge on the machine.
set -euo pipefail
PATH=$PATH:/usr/sbin

fail() {
  echo "slurm-node: $*" >&2
  exit 1
}

# Waits up to 30 s for a command to succeed.
await() {
  for _ in {1..150}; do
    "$@" && return
    sleep 0.2
  done
  return 1
}

install_packages() {
  local missing=() pair sudo=()
  for pair in munged:munge slurmctld:slurmctld slurmd:slurmd sbatch:slurm-client ss:iproute2; do
    command -v "${pair%:*}" >/dev/null || missing+=("${pair#*:}")
  done
  ((${#missing[@]} > 0)) || return 0
  # Debian starts a daemon when it installs one, and that daemon would join the existing cluster.
  [[ ! -e /etc/slurm/slurm.conf ]] || fail "this machine has its own Slurm setup, so nothing was installed. It lacks: ${missing[*]}."
  ((EUID == 0)) || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends --no-upgrade "${missing[@]}" >/dev/null
}

# Prints a daemon's process id, unless the id has passed to a process that is not this node's.
pid_of() {
  local pid
  pid=$(cat "$dir/$1.pid" 2>/dev/null) && grep -qzF "$dir/" "/proc/$pid/cmdline" 2>/dev/null && echo "$pid"
}

is_ours() { [[ -O $dir ]] && grep -qsxF "AuthInfo=socket=$dir/munge.socket" "$SLURM_CONF"; }
is_stopped() { ! pid_of "$1" >/dev/null; }
is_idle() { [[ $(sinfo --noheader --format=%T 2>/dev/null) == idle ]]; }
has_no_jobs() { [[ -z $(squeue --noheader 2>/dev/null) ]]; }

# Below the range of outgoing connections, and away from Slurm's own ports.
free_port() {
  local port=$1
  while [[ -n $(ss -Htan "sport = :$port") ]]; do port=$((port + 1)); done
  echo "$port"
}

# The TCP and UDP addresses that the daemons listen on.
addresses() {
  local daemon pid
  for daemon in munged slurmctld slurmd; do
    if pid=$(pid_of $daemon); then ss -Hltunp | awk -v owner="pid=$pid," 'index($0, owner) { print $5 }'; fi
  done
}

configure() {
  local port user
  port=$(free_port $((20000 + RANDOM % 10000))) user=$(id -un)
  cat >"$SLURM_CONF" <<CONF
ClusterName=stap
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$port
SlurmdPort=$(free_port $((port + 1)))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$user
SlurmdUser=$user
AuthInfo=socket=$dir/munge.socket
StateSaveLocation=$dir/state
SlurmdSpoolDir=$dir/spool
SlurmctldPidFile=$dir/slurmctld.pid
SlurmdPidFile=$dir/slurmd.pid
SlurmctldLogFile=$dir/slurmctld.log
SlurmdLogFile=$dir/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=$(nproc) RealMemory=$(awk '/^MemTotal/ { print int($2 / 1024) }' /proc/meminfo)
PartitionName=local Nodes=localhost Default=YES State=UP
CONF
}

start() {
  [[ $dir =~ ^[A-Za-z0-9_./-]+$ ]] || fail "$dir: slurm.conf cannot hold this path. Use only letters, digits and _./- in it."
  is_ours || [[ ! -e $dir || (-O $dir && -z $(ls -A "$dir")) ]] || fail "$dir holds other files, or is not yours. Name a new folder."
  is_stopped munged || fail "a node is already running in $dir."
  # Slurm binds to the address of the machine's name, whatever its configuration says.
  [[ $(getent ahostsv4 "$(hostname)") == 127.* ]] || fail "the name $(hostname) does not resolve to loopback, so Slurm would listen on the network."
  mkdir -p "$dir"/{state,spool}
  chmod 700 "$dir"
  (umask 077 && head -c 128 /dev/urandom >"$dir/munge.key")
  configure
  trap stop EXIT
  # Without --force, munged insists on a socket that every user can reach.
  munged --force --key-file="$dir/munge.key" --socket="$dir/munge.socket" --pid-file="$dir/munged.pid" \
    --log-file="$dir/munged.log" --seed-file="$dir/munged.seed" 2>>"$dir/munged.log"
  slurmctld -c -f "$SLURM_CONF"
  slurmd -c -N localhost -f "$SLURM_CONF"
  await is_idle || fail "the node did not come up. See the logs in $dir."
  [[ $(addresses | grep -c '^127\.') == 2 && $(addresses | wc -l) == 2 ]] || fail "the node must listen on loopback only, and has: $(addresses | xargs)."
  trap - EXIT
  echo "export SLURM_CONF=$SLURM_CONF"
}

stop() {
  local daemon pid
  is_ours || return 0
  if ! is_stopped slurmctld; then
    scancel --partition=local && await has_no_jobs || echo "slurm-node: some jobs did not end." >&2
  fi
  for daemon in slurmd slurmctld munged; do
    if pid=$(pid_of $daemon); then
      kill "$pid"
      await is_stopped $daemon || kill -KILL "$pid"
    fi
  done
}

case "${1-} $#" in
  "install 1") install_packages ;;
  "start 2" | "stop 2" | "addresses 2")
    dir=$(realpath -m -- "$2")
    export SLURM_CONF=$dir/slurm.conf
    "$1"
    ;;
  *) fail "usage: slurm-node.sh install | start DIR | addresses DIR | stop DIR" ;;
esac
