-- A help desk, for PostgreSQL.

CREATE TYPE urgency AS ENUM ('low', 'normal', 'high');

CREATE TABLE agents (
  id         integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  full_name  text NOT NULL,
  email      text NOT NULL UNIQUE CHECK (email LIKE '%@%'),
  manager_id integer REFERENCES agents
);

CREATE TABLE tickets (
  id         bigserial PRIMARY KEY,
  subject    text NOT NULL,
  urgency    urgency NOT NULL DEFAULT 'normal',
  agent_id   integer REFERENCES agents,
  details    jsonb,
  opened_at  timestamptz NOT NULL DEFAULT now(),
  closed_at  timestamptz,
  CHECK (closed_at > opened_at)
);

CREATE TABLE replies (
  id         bigserial PRIMARY KEY,
  ticket_id  bigint NOT NULL REFERENCES tickets,
  body       text NOT NULL,
  internal   boolean NOT NULL DEFAULT false,
  sent_at    timestamptz NOT NULL
);

CREATE VIEW overdue_tickets AS
SELECT t.id, t.subject, a.email AS agent
FROM tickets t
LEFT JOIN agents a ON a.id = t.agent_id
WHERE t.closed_at IS NULL
  AND t.urgency >= 'normal'::urgency
  AND t.opened_at < now() - interval '2 days';

CREATE VIEW latest_replies AS
SELECT DISTINCT ON (ticket_id) ticket_id, body, sent_at
FROM replies
WHERE NOT internal
ORDER BY ticket_id, sent_at DESC, id DESC;

CREATE MATERIALIZED VIEW workload AS
SELECT a.full_name,
       count(*) FILTER (WHERE t.closed_at IS NULL) AS open_tickets,
       count(*) FILTER (WHERE t.subject ILIKE '%refund%') AS refunds
FROM agents a
JOIN tickets t ON t.agent_id = a.id
GROUP BY a.id, a.full_name;
