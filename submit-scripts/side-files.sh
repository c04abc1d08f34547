# shellcheck shell=bash
# The small local files that a driver on another machine needs. Sourced by cluster.sh; reads and
# rewrites job_arguments.

# The config comes last, because the others are looked up in it.
side_file_options=(vocabulary stop-words config)

# Prints the value of the job's option NAME on the command line; fails if it is not there.
given_option() {
  local i
  for ((i = 0; i < ${#job_arguments[@]}; i++)); do
    case ${job_arguments[i]} in
      "--$1") printf '%s\n' "${job_arguments[i + 1]:-}" && return ;;
      "--$1="*) printf '%s\n' "${job_arguments[i]#*=}" && return ;;
    esac
  done
  return 1
}

# The same, but falls back on a local config file, as the job does.
job_option() {
  local config byte_order_mark=$'\xef\xbb\xbf'
  given_option "$1" && return
  config=$(given_option config) && [[ -f $config ]] || return 1
  LC_ALL=C sed -n -e "1s/^$byte_order_mark//" -e 's/[[:space:]]*$//' \
    -e "s/^[[:space:]]*-*$1[[:space:]]*=[[:space:]]*//p" <"$config" | grep -a .
}

# set_job_option NAME VALUE changes the command line, which beats the config file.
set_job_option() {
  local i
  for ((i = 0; i < ${#job_arguments[@]}; i++)); do
    case ${job_arguments[i]} in
      "--$1") job_arguments[i + 1]=$2 && return ;;
      "--$1="*) job_arguments[i]=--$1=$2 && return ;;
    esac
  done
  job_arguments+=("--$1" "$2")
}

# pack_side_files FOLDER PREFIX copies the side files into FOLDER, and has the job look for each at
# PREFIX + its new name. The names are plain, as Spark and Hadoop give meaning to , # * and spaces.
pack_side_files() {
  local option file name
  for option in "${side_file_options[@]}"; do
    if file=$(job_option "$option") && [[ -f $file ]]; then
      name=qacluster-$option
      # The ending tells Hadoop how a file is compressed.
      [[ ! $file =~ \.[A-Za-z0-9]+$ ]] || name+=${BASH_REMATCH[0]}
      cp -- "$file" "$1/$name"
      set_job_option "$option" "$2$name"
    fi
  done
}

# Makes the side files' paths absolute, for a driver that sees them from another working directory.
anchor_side_files() {
  local option file
  for option in "${side_file_options[@]}"; do
    if file=$(job_option "$option") && [[ -f $file && $file != /* ]]; then
      set_job_option "$option" "$PWD/$file"
    fi
  done
}
