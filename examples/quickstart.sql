-- A first look at soft-index. It can be run any number of times:
--   ./softsql demo.db -f examples/quickstart.sql

CREATE TABLE IF NOT EXISTS users (
  id     BIGINT PRIMARY KEY,
  name   VARCHAR(40) NOT NULL,
  city   VARCHAR(40),
  logins INTEGER DEFAULT 0 NOT NULL
);

-- UPSERT inserts a row, or overwrites the one that has its key.
UPSERT INTO users VALUES
  (1, 'Ada', 'London', 0),
  (2, 'Zoë', 'Zürich', 0),
  (3, '美咲', '東京', 0),
  (4, 'Alan', 'London', 0);

-- A transaction takes effect whole or not at all, even across a crash.
BEGIN;
UPDATE users SET logins = logins + 1 WHERE id = 1;
DELETE FROM users WHERE id = 4;
COMMIT;

-- A query by key is one lookup in the hash index: its plan shows SoftLookup.
SELECT name, logins FROM users WHERE id = 1;
EXPLAIN PLAN FOR SELECT name, logins FROM users WHERE id = 1;

-- Any other query scans, with all of Apache Calcite's SQL.
SELECT * FROM users ORDER BY id;
SELECT COUNT(*) AS users, SUM(logins) AS logins FROM users;
