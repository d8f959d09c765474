#!/usr/bin/env bash
# Gradescope runs this once, when it builds the autograder from the zip.
set -euo pipefail
cd "${AUTOGRADER:-/autograder}/source"

chmod +x calculemus
# A faulty sheet, or a program that cannot run here, shows now and not at the first submission.
./calculemus sheet sheet.toml
