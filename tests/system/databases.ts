// Shell lines that start a real database server, on a socket in the current folder.

/** Defines `sql`, which runs psql. */
export const POSTGRES = `set -eo pipefail
  PATH=$(echo /usr/lib/postgresql/*/bin | tr ' ' :):$PATH
  # The server refuses to run as root.
  server() { if ((EUID == 0)); then setpriv --reuid postgres --regid postgres --init-groups "$@"; else "$@"; fi; }
  chmod 777 .
  server initdb -A trust -U tester -E UTF8 data > /dev/null
  server pg_ctl -D data -l data/log -w -o "-k $PWD -c listen_addresses=" start > /dev/null
  trap 'server pg_ctl -D data -m immediate stop > /dev/null' EXIT
  export PGHOST=$PWD PGUSER=tester PGDATABASE=postgres
  sql() { psql -qAt -v ON_ERROR_STOP=1 -c "$1"; }
`;

/** Defines `sql`, which runs MariaDB's client on its standard input. */
export const MARIADB = `set -eo pipefail
  PATH=$PATH:/usr/sbin
  own=(--no-defaults --user="$(id -un)" --datadir="$PWD/data")
  mariadb-install-db "\${own[@]}" --skip-test-db > install.log 2>&1
  mariadbd "\${own[@]}" --socket="$PWD/socket" --skip-networking --skip-grant-tables 2> server.log &
  trap 'kill %1; wait' EXIT
  sql() { mariadb --no-defaults --socket="$PWD/socket" --default-character-set=utf8mb4; }
  for _ in {1..100}; do if sql <<< "SELECT 1" &> /dev/null; then break; fi; sleep 0.2; done
`;
