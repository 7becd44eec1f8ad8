-- Of a projection or a tuning: its rule and values, in a few words.
ALTER TABLE jobs ADD COLUMN procedure_text TEXT;

-- Set once a resume has changed the stopping rule, so that a result in the job's folder may be out of date.
ALTER TABLE jobs ADD COLUMN extended BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE jobs ADD COLUMN draws INTEGER;
ALTER TABLE jobs ADD COLUMN target_ess DOUBLE PRECISION;

-- The time limit at which the job failed, if it had saved no work by then.
ALTER TABLE jobs ADD COLUMN outlasted_seconds DOUBLE PRECISION;

-- The fits that each projection or tuning reads. A deleted fit keeps its folder while an open job uses it.
CREATE TABLE uses (
    job TEXT NOT NULL,
    fit TEXT NOT NULL,
    PRIMARY KEY (job, fit)
);
CREATE INDEX uses_by_fit ON uses (fit);

-- The submissions whose folders are being written. A draft ends in the transaction that adds its job.
CREATE TABLE drafts (
    id TEXT PRIMARY KEY,
    begun_at BIGINT NOT NULL,
    abandoned BOOLEAN NOT NULL DEFAULT FALSE
);
