#!/bin/bash
# Runs a command while a two-node Slurm cluster is up on loopback:
#
#   checks/slurm/cluster.sh go test -tags slurm -count=1 ./checks/slurm
#   checks/slurm/cluster.sh bash
#
# It needs root and Debian's slurm-wlm and munge, keeps all its files in a
# temporary folder, and listens on CLUSTER_PORT (default 16817) and the next two.
set -u

cluster_dir=
cluster_pids=()

cluster_config() {
	local port=${CLUSTER_PORT:-16817}
	cat <<-CONF
		ClusterName=test
		SlurmctldHost=localhost
		SlurmctldPort=$port
		SlurmUser=root
		CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
		AuthInfo=socket=$cluster_dir/munge/sock
		StateSaveLocation=$cluster_dir/state
		SlurmdSpoolDir=$cluster_dir/%n
		SlurmctldPidFile=$cluster_dir/ctld.pid
		SlurmdPidFile=$cluster_dir/%n.pid
		SlurmctldLogFile=$cluster_dir/ctld.log
		SlurmdLogFile=$cluster_dir/%n.log
		ProctrackType=proctrack/linuxproc
		SelectType=select/cons_tres
		SelectTypeParameters=CR_CPU
		SlurmdParameters=config_overrides
		MailProg=/bin/true
		MaxArraySize=8
		NodeName=n1 NodeHostname=localhost NodeAddr=127.0.0.1 Port=$((port + 1)) CPUs=2 RealMemory=4000
		NodeName=n2 NodeHostname=localhost NodeAddr=127.0.0.1 Port=$((port + 2)) CPUs=2 RealMemory=4000
		PartitionName=p Nodes=ALL Default=YES State=UP
	CONF
}

cluster_daemon() {
	"$@" </dev/null >>"$cluster_dir/daemons.log" 2>&1 &
	cluster_pids+=($!)
}

# cluster_await COMMAND... waits up to 30 s for the command to succeed.
cluster_await() {
	local deadline=$((SECONDS + 30))
	until "$@"; do
		((SECONDS < deadline)) || return 1
		sleep 0.2
	done
}

cluster_is_idle() { [[ $(sinfo -h -t idle -o %D 2>/dev/null) == 2 ]]; }
cluster_is_empty() { [[ -z $(squeue -h 2>/dev/null) ]]; }

cluster_start() {
	local PATH=$PATH:/usr/sbin
	if ((EUID != 0)) || ! hash mungekey munged slurmctld slurmd sinfo 2>/dev/null; then
		echo "The test cluster needs root, and: apt-get install slurm-wlm munge" >&2
		return 1
	fi
	cluster_dir=$(mktemp -d) || return
	local munge=$cluster_dir/munge
	mkdir "$cluster_dir"/{state,n1,n2,munge}
	chmod 755 "$cluster_dir" "$munge" # munged insists that everyone can reach its socket
	export SLURM_CONF=$cluster_dir/slurm.conf
	cluster_config >"$SLURM_CONF"

	mungekey -c -k "$munge/key"
	cluster_daemon munged -F --key-file="$munge/key" --socket="$munge/sock" \
		--pid-file="$munge/pid" --log-file="$munge/log" --seed-file="$munge/seed"
	if cluster_await test -S "$munge/sock"; then
		cluster_daemon slurmctld -D -c
		cluster_daemon slurmd -D -N n1
		cluster_daemon slurmd -D -N n2
		cluster_await cluster_is_idle && return
	fi
	echo "The test cluster did not start:" >&2
	tail -n 20 "$cluster_dir/daemons.log" >&2
	return 1
}

cluster_stop() {
	[[ -n $cluster_dir ]] || return 0
	# Tasks would outlive their daemons.
	if SLURM_CONF=$cluster_dir/slurm.conf scancel --partition=p 2>/dev/null; then
		cluster_await cluster_is_empty || true
	fi
	local i
	for ((i = ${#cluster_pids[@]} - 1; i >= 0; i--)); do
		kill "${cluster_pids[i]}" 2>/dev/null || true
		wait "${cluster_pids[i]}" 2>/dev/null || true
	done
	rm -rf "$cluster_dir"
}

trap cluster_stop EXIT
cluster_start || exit
DTALAB_TEST_CLUSTER=$SLURM_CONF "${@:?name a command to run}"
