CREATE TABLE racks (id INT PRIMARY KEY, slots INT NOT NULL CHECK (slots > 0));
CREATE TABLE samples (id INT PRIMARY KEY, rack_id INT REFERENCES racks (id), mass INT NOT NULL);
-- sqltcg: not null (rack_id)
CREATE VIEW placed AS SELECT rack_id FROM samples;
CREATE VIEW shares AS SELECT 100 / mass AS share FROM samples;
CREATE VIEW firsts AS SELECT (SELECT s.id FROM samples s WHERE s.rack_id = r.id) AS id FROM racks r;
CREATE VIEW slotless AS SELECT id FROM racks WHERE slots < 0;
CREATE VIEW unused AS SELECT id FROM racks WHERE id NOT IN (SELECT rack_id FROM samples);
CREATE VIEW heavy AS SELECT r.id FROM racks r LEFT JOIN samples s ON s.rack_id = r.id WHERE s.mass > 9;
CREATE VIEW room AS SELECT SUM(r.slots) AS slots FROM racks r JOIN samples s ON s.rack_id = r.id;
CREATE VIEW usable AS SELECT id FROM racks WHERE slots > 0;
CREATE VIEW smallest AS SELECT id FROM racks ORDER BY slots LIMIT 1;
