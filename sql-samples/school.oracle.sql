-- A school, for Oracle.

CREATE TABLE students (
  student_id NUMBER(6) PRIMARY KEY,
  first_name VARCHAR2(30) NOT NULL,
  last_name  VARCHAR2(30) NOT NULL
);

CREATE TABLE courses (
  course_code VARCHAR2(8) PRIMARY KEY,
  title       VARCHAR2(60) NOT NULL,
  credits     NUMBER(2) NOT NULL CHECK (credits BETWEEN 1 AND 12)
);

CREATE TABLE enrolments (
  student_id  NUMBER(6) NOT NULL REFERENCES students,
  course_code VARCHAR2(8) NOT NULL REFERENCES courses,
  grade       NUMBER(3) CHECK (grade BETWEEN 0 AND 100),
  CONSTRAINT enrolments_pk PRIMARY KEY (student_id, course_code)
);

CREATE OR REPLACE VIEW credits_earned AS
SELECT s.first_name || ' ' || s.last_name AS student,
       NVL(SUM(CASE WHEN e.grade >= 50 THEN c.credits END), 0) AS credits
FROM students s, enrolments e, courses c
WHERE e.student_id (+) = s.student_id
  AND c.course_code (+) = e.course_code
GROUP BY s.student_id, s.first_name, s.last_name;

CREATE OR REPLACE VIEW runners_up AS
SELECT course_code, student_id, grade
FROM (SELECT e.*, RANK() OVER (PARTITION BY course_code ORDER BY grade DESC) AS place
      FROM enrolments e
      WHERE grade IS NOT NULL)
WHERE place = 2;
