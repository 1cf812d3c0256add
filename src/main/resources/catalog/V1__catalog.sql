-- The same text runs on H2 and PostgreSQL.

-- One row. Every writer locks it, so changes have one order on all nodes.
CREATE TABLE pintle_state (
    id INTEGER PRIMARY KEY,
    revision BIGINT NOT NULL,
    changes BIGINT NOT NULL,
    denials BIGINT NOT NULL,
    secret VARCHAR
);
INSERT INTO pintle_state VALUES (1, 0, 0, 0, NULL);

-- The id is the shelf, a slash and the name.
CREATE TABLE pintle_document (
    id VARCHAR PRIMARY KEY,
    format INTEGER NOT NULL,
    revision BIGINT NOT NULL,
    content VARCHAR NOT NULL
);

-- The ordinal counts changes and denials apart, so that neither pushes the other out.
CREATE TABLE pintle_audit (
    id BIGINT PRIMARY KEY,
    denial BOOLEAN NOT NULL,
    ordinal BIGINT NOT NULL,
    millis BIGINT NOT NULL,
    actor VARCHAR NOT NULL,
    deed VARCHAR NOT NULL,
    subject VARCHAR NOT NULL,
    detail VARCHAR NOT NULL,
    occurrences BIGINT NOT NULL
);
CREATE INDEX pintle_audit_age ON pintle_audit (denial, ordinal);
