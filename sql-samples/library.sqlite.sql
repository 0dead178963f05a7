-- A lending library, for SQLite.

PRAGMA foreign_keys = ON;

CREATE TABLE members (
  id    INTEGER PRIMARY KEY AUTOINCREMENT,
  name  TEXT NOT NULL,
  email TEXT COLLATE NOCASE UNIQUE
);

CREATE TABLE books (
  id     INTEGER PRIMARY KEY AUTOINCREMENT,
  title  TEXT NOT NULL,
  copies INTEGER NOT NULL DEFAULT 1 CHECK (copies > 0)
);

CREATE TABLE loans (
  book_id     INTEGER NOT NULL REFERENCES books,
  member_id   INTEGER NOT NULL REFERENCES members,
  due_on      DATE NOT NULL,
  returned_on DATE,
  PRIMARY KEY (book_id, member_id, due_on)
) WITHOUT ROWID;

CREATE VIEW late_returns AS
SELECT m.name, b.title, l.due_on, l.returned_on
FROM loans l
JOIN members m ON m.id = l.member_id
JOIN books b ON b.id = l.book_id
WHERE l.returned_on > l.due_on;

CREATE VIEW books_all_lent AS
SELECT b.title, b.copies
FROM books b
WHERE b.copies <= (SELECT count(*) FROM loans l WHERE l.book_id = b.id AND l.returned_on IS NULL);
