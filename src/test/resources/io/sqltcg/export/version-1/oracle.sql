CREATE TABLE samples (
  id NUMBER(9) PRIMARY KEY, mass NUMBER(9, 2), ratio BINARY_DOUBLE, code CHAR(4), note VARCHAR2(40), taken_on DATE,
  logged TIMESTAMP, synced TIMESTAMP WITH TIME ZONE, kept INTERVAL DAY TO SECOND, scan RAW(9));
CREATE VIEW everything AS SELECT * FROM samples;
