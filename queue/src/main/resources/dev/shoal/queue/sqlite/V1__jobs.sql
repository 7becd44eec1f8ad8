-- Times are milliseconds since 1970. Results are not here, but in each job's run folder.
CREATE TABLE jobs (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    parent TEXT,
    -- Relative to the store.
    folder TEXT NOT NULL,
    kind TEXT NOT NULL,
    model TEXT,
    scenario TEXT,
    stock TEXT,
    -- JSON: an array of sentences.
    notices TEXT NOT NULL,
    max_seconds DOUBLE PRECISION,
    threads INTEGER,
    lanes INTEGER,
    idempotency_key TEXT UNIQUE,
    request_digest TEXT,
    submitted_at BIGINT NOT NULL,

    state TEXT NOT NULL DEFAULT 'queued',
    cancel_requested BOOLEAN NOT NULL DEFAULT FALSE,
    deleted BOOLEAN NOT NULL DEFAULT FALSE,
    -- Counts the times that the job was taken up. Only the latest holder may change the row.
    attempt INTEGER NOT NULL DEFAULT 0,
    -- Null once the holder has let go in good order.
    worker TEXT,
    -- How many holders in a row died with the folder at this mark.
    deaths INTEGER NOT NULL DEFAULT 0,
    mark BIGINT NOT NULL DEFAULT 0,
    -- JSON: an object.
    progress TEXT,
    bytes BIGINT NOT NULL DEFAULT 0,
    started_at BIGINT,
    finished_at BIGINT,
    converged BOOLEAN,
    error TEXT,
    measured BOOLEAN NOT NULL DEFAULT FALSE
);
CREATE INDEX jobs_by_state ON jobs (state, number);
CREATE INDEX jobs_by_parent ON jobs (parent);
CREATE INDEX jobs_deleted ON jobs (id) WHERE deleted;

-- One row, which ties this database to its store folder.
CREATE TABLE store (
    one INTEGER PRIMARY KEY CHECK (one = 1),
    id TEXT NOT NULL
);

-- The columns that db-scheduler needs.
CREATE TABLE scheduled_tasks (
    task_name TEXT NOT NULL,
    task_instance TEXT NOT NULL,
    task_data BLOB,
    execution_time TIMESTAMP NOT NULL,
    picked BOOLEAN NOT NULL,
    picked_by TEXT,
    last_success TIMESTAMP,
    last_failure TIMESTAMP,
    consecutive_failures INTEGER,
    last_heartbeat TIMESTAMP,
    version BIGINT NOT NULL,
    priority SMALLINT,
    PRIMARY KEY (task_name, task_instance)
);
CREATE INDEX scheduled_tasks_by_time ON scheduled_tasks (execution_time);
