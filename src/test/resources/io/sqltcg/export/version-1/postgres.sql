CREATE SCHEMA lab;
CREATE TYPE lab.phase AS ENUM ('solid', 'liquid');
CREATE TABLE lab.batches (id bigint PRIMARY KEY, label text NOT NULL DEFAULT 'none');
CREATE TABLE lab.samples (
  id integer PRIMARY KEY,
  batch_id bigint NOT NULL REFERENCES lab.batches,
  mass numeric(30, 2) NOT NULL,
  ratio double precision NOT NULL,
  sealed boolean NOT NULL,
  note varchar(40),
  code char(4) NOT NULL,
  phase lab.phase NOT NULL,
  taken_on date NOT NULL,
  taken_at time NOT NULL,
  logged timestamp NOT NULL,
  synced timestamptz NOT NULL,
  kept interval NOT NULL,
  tag uuid NOT NULL,
  scan bytea NOT NULL,
  facts jsonb NOT NULL,
  sizes integer[] NOT NULL,
  names text[] NOT NULL,
  doc xml NOT NULL,
  host inet NOT NULL,
  price money NOT NULL,
  bits bit(3) NOT NULL,
  zt timetz NOT NULL
);
CREATE VIEW lab.everything AS SELECT * FROM lab.samples;
CREATE VIEW lab.recent AS SELECT id, random() AS draw FROM lab.samples WHERE taken_on > CURRENT_DATE - 7;
CREATE VIEW lab."Mass per Batch" AS SELECT mass / batch_id AS share FROM lab.samples;
