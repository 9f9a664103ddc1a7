#!/usr/bin/env bash
# Gradescope runs this once, to build its image. Beam Grader itself is in the zip: only its libraries are fetched.
set -euo pipefail

root="$(cd "$(dirname "$0")" && pwd)"
[ -d "$root/source" ] || root="$(dirname "$root")"

make_environment() {
    for python in python3 python3.13 python3.12 python3.11; do
        if "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null &&
            "$python" -m venv "$root/venv"; then
            return 0
        fi
    done
    return 1
}

if [ ! -x "$root/venv/bin/python" ] && ! make_environment; then
    export DEBIAN_FRONTEND=noninteractive
    apt-get update
    # Ubuntu 22.04 comes with Python 3.10. Later releases lack only the venv module.
    apt-get install -y python3.11 python3.11-venv || apt-get install -y python3 python3-venv
    make_environment
fi

cd "$root/source"
"$root/venv/bin/python" -m pip install --quiet --disable-pip-version-check -r requirements.txt
# A due date may name a time zone, and a bare image knows none.
[ -d /usr/share/zoneinfo/America ] || "$root/venv/bin/python" -m pip install --quiet tzdata

# Solves the keys now, and fails the build, not a student's submission, if anything is amiss.
GRADER_CACHE="$root/cache" "$root/venv/bin/python" -m grader verify assignment/problems
