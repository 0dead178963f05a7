PRAGMA foreign_keys = OFF;
CREATE TABLE IF NOT EXISTS "hive" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "name" varchar(40) NOT NULL UNIQUE ON CONFLICT IGNORE, "frames" smallint unsigned NULL CHECK ("frames" >= 0));
CREATE TABLE [queen] (
  [id] INTEGER,
  hive_id bigint REFERENCES "hive" ("id") DEFERRABLE INITIALLY DEFERRED,
  colour TEXT COLLATE NOCASE DEFAULT 'blue',
  marked,
  born DATETIME DEFAULT (datetime('now')),
  age INT DEFAULT -1,
  twice AS (age * 2) STORED,
  PRIMARY KEY ([id] ASC) CONSTRAINT one_each UNIQUE (hive_id)
);
CREATE TABLE 'honey' (jar TEXT, lot INT, PRIMARY KEY (jar, lot)) WITHOUT ROWID, STRICT;
CREATE VIEW queens AS SELECT * FROM queen;
CREATE TRIGGER born AFTER INSERT ON queen BEGIN
  UPDATE queen SET born = datetime('now') WHERE id = new.id;
  SELECT CASE WHEN new.age > 9 THEN RAISE(ABORT, 'too old; sorry') END;
END;

-- A table is changed by building a new one.
CREATE TABLE "new__hive" ("id" integer NOT NULL PRIMARY KEY AUTOINCREMENT, "name" text NOT NULL);
INSERT INTO "new__hive" SELECT id, name FROM "hive";
DROP TABLE "hive";
ALTER TABLE "new__hive" RENAME TO "hive";
ALTER TABLE queen ADD COLUMN wings INT NOT NULL DEFAULT 4;
ALTER TABLE honey RENAME lot TO batch;
ALTER TABLE queen DROP COLUMN marked;
CREATE UNIQUE INDEX named ON hive (name) WHERE id > 1;
