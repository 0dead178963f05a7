CREATE TABLE samples (
  id INTEGER PRIMARY KEY, mass NUMERIC, ratio REAL, sealed BOOLEAN, note TEXT, taken_on DATE, logged DATETIME,
  scan BLOB);
CREATE VIEW everything AS SELECT * FROM samples;
