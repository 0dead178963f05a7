-- A ferry company's schema, as years of migrations leave it.
CREATE SCHEMA fleet;
CREATE TYPE berth_kind AS ENUM ('seat', 'suite');
ALTER TYPE berth_kind ADD VALUE 'cabin' BEFORE 'suite';
ALTER TYPE berth_kind RENAME VALUE 'seat' TO 'chair';
CREATE DOMAIN fare AS numeric(8, 2) NOT NULL DEFAULT 10 CHECK (VALUE >= 0);
ALTER DOMAIN fare ADD CONSTRAINT sane CHECK (VALUE < 5000);

SET search_path TO fleet, public;
CREATE TABLE ship (
  id bigint GENERATED ALWAYS AS IDENTITY (START WITH 1) PRIMARY KEY,
  "Call Sign" character varying(8) COLLATE "C" NOT NULL UNIQUE,
  launched timestamp(0) with time zone DEFAULT now() NOT NULL,
  tonnage double precision CHECK (tonnage > 0),
  flags text[] DEFAULT '{}'::text[],
  key text DEFAULT 'none'::character varying,
  scrapped boolean
);
RESET search_path;

CREATE TABLE port (code char(3) PRIMARY KEY, title text, country text, tide int);
CREATE TABLE crossing (
  id serial,
  ship_id bigint REFERENCES fleet.ship ON DELETE SET NULL DEFERRABLE INITIALLY DEFERRED,
  origin char(3) NOT NULL REFERENCES port (code) ON UPDATE CASCADE,
  kind berth_kind DEFAULT 'cabin',
  price fare,
  seats int,
  sold int CONSTRAINT few CHECK (sold <= seats),
  free int GENERATED ALWAYS AS (seats - sold) STORED,
  UNIQUE (ship_id, origin)
);
CREATE VIEW every_port AS SELECT * FROM port;
CREATE VIEW doomed AS SELECT scrapped FROM fleet.ship;
CREATE VIEW doomed_too AS SELECT * FROM doomed;

ALTER TABLE port ADD COLUMN IF NOT EXISTS opened date, ALTER title SET NOT NULL;
ALTER TABLE port RENAME COLUMN title TO name;
ALTER TABLE port RENAME TO harbour;
ALTER TABLE ONLY crossing ADD PRIMARY KEY (id);
ALTER TABLE crossing DROP CONSTRAINT crossing_ship_id_origin_key;
ALTER TABLE crossing ALTER COLUMN kind DROP DEFAULT;
ALTER TABLE fleet.ship DROP COLUMN scrapped CASCADE;
ALTER TABLE fleet.ship ALTER COLUMN tonnage TYPE numeric(9, 1) USING tonnage::numeric;
CREATE UNIQUE INDEX ON harbour (lower(name)) WHERE country IS NOT NULL;
CREATE UNIQUE INDEX by_country ON harbour USING btree (country text_pattern_ops DESC NULLS LAST);
CREATE UNIQUE INDEX by_day ON harbour (opened) NULLS NOT DISTINCT;
ALTER INDEX by_country RENAME TO old_index;
DROP INDEX old_index;

DO $$
BEGIN
  IF NOT EXISTS (SELECT 1 FROM pg_type WHERE typname = 'mood') THEN
    CREATE TYPE mood AS ENUM ('calm', 'rough');
  END IF;
  ALTER TABLE crossing ADD COLUMN sea mood;
END
$$;

CREATE TABLE ticket (id int NOT NULL, sold_on date NOT NULL, PRIMARY KEY (id, sold_on))
  PARTITION BY RANGE (sold_on);
CREATE TABLE ticket_2030 PARTITION OF ticket FOR VALUES FROM ('2030-01-01') TO ('2031-01-01');
CREATE TABLE ticket_2031 (LIKE ticket);
ALTER TABLE ticket ATTACH PARTITION ticket_2031 FOR VALUES FROM ('2031-01-01') TO (MAXVALUE);
ALTER TABLE ticket ADD note text;

CREATE TABLE crew (id int NOT NULL, wage int CHECK (wage > 0));
CREATE TABLE captain (licence text) INHERITS (crew);
ALTER TABLE crew ADD hired date;
CREATE TABLE busy AS SELECT origin, count(*) AS "Trips" FROM crossing GROUP BY origin WITH NO DATA;

CREATE FUNCTION knots(distance numeric) RETURNS numeric LANGUAGE sql
BEGIN ATOMIC
  SELECT CASE WHEN distance > 0 THEN distance / 2 END;
END;
CREATE MATERIALIZED VIEW takings (origin, total) AS
  SELECT origin, sum(price) FROM crossing GROUP BY origin
WITH NO DATA;
CREATE VIEW rich WITH (security_barrier) AS SELECT origin FROM takings WHERE total > 100;
CREATE VIEW rich_copy AS SELECT * FROM rich;
CREATE OR REPLACE VIEW rich AS SELECT origin, total FROM takings WHERE total > 100;
CREATE VIEW late_tickets AS SELECT id FROM ticket_2031 WITH LOCAL CHECK OPTION
