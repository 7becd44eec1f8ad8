SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.drafts (
    id text NOT NULL,
    begun_at bigint NOT NULL,
    abandoned boolean DEFAULT false NOT NULL
);
CREATE TABLE public.flyway_schema_history (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);
CREATE TABLE public.jobs (
    number bigint NOT NULL,
    id text NOT NULL,
    parent text,
    folder text NOT NULL,
    kind text NOT NULL,
    model text,
    scenario text,
    stock text,
    notices text NOT NULL,
    max_seconds double precision,
    threads integer,
    lanes integer,
    idempotency_key text,
    request_digest text,
    submitted_at bigint NOT NULL,
    state text DEFAULT 'queued'::text NOT NULL,
    cancel_requested boolean DEFAULT false NOT NULL,
    deleted boolean DEFAULT false NOT NULL,
    attempt integer DEFAULT 0 NOT NULL,
    worker text,
    deaths integer DEFAULT 0 NOT NULL,
    mark bigint DEFAULT 0 NOT NULL,
    progress text,
    bytes bigint DEFAULT 0 NOT NULL,
    started_at bigint,
    finished_at bigint,
    converged boolean,
    error text,
    measured boolean DEFAULT false NOT NULL,
    procedure_text text,
    extended boolean DEFAULT false NOT NULL,
    draws integer,
    target_ess double precision,
    outlasted_seconds double precision
);
ALTER TABLE public.jobs ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.jobs_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.scheduled_tasks (
    task_name text NOT NULL,
    task_instance text NOT NULL,
    task_data bytea,
    execution_time timestamp with time zone NOT NULL,
    picked boolean NOT NULL,
    picked_by text,
    last_success timestamp with time zone,
    last_failure timestamp with time zone,
    consecutive_failures integer,
    last_heartbeat timestamp with time zone,
    version bigint NOT NULL,
    priority smallint
);
CREATE TABLE public.store (
    one integer NOT NULL,
    id text NOT NULL,
    CONSTRAINT store_one_check CHECK ((one = 1))
);
CREATE TABLE public.uses (
    job text NOT NULL,
    fit text NOT NULL
);
INSERT INTO public.flyway_schema_history VALUES (1, '1', 'jobs', 'SQL', 'V1__jobs.sql', 1884319538, 'shoal', '2026-12-25 01:18:44.8411', 147, true);
INSERT INTO public.flyway_schema_history VALUES (2, '2', 'resuming', 'SQL', 'V2__resuming.sql', 1011325328, 'shoal', '2026-12-25 01:18:45.629459', 67, true);
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES (1, '423cad31-049b-46ff-bc7c-414ddd19f3cb', NULL, '423cad31-049b-46ff-bc7c-414ddd19f3cb', 'fit', 'surplus-production', 'schaefer', 'Carpenter off the western and south-western Cape, 1985 to 2010: catch and CPUE from the tables of Geromont and Butterworth (2011); data provided to them by Henning Winkler and Sven Kerwath', '[]
', NULL, NULL, NULL, NULL, NULL, 1798161532204, 'succeeded', false, true, 1, NULL, 0, 0, '{
  "task": "",
  "stage": "sampling",
  "done": 10,
  "expected": 10,
  "rhat": 1.231915855034316,
  "ess_bulk": 10.0,
  "divergences": 0
}
', 137191, 1798161532652, 1798161539853, false, NULL, false, NULL, false, NULL, NULL, NULL);
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES (3, '78e7bca9-be0e-4b13-a73e-3fa3cea2e3d7', NULL, '78e7bca9-be0e-4b13-a73e-3fa3cea2e3d7', 'project', 'surplus-production', NULL, 'Carpenter off the western and south-western Cape, 1985 to 2010: catch and CPUE from the tables of Geromont and Butterworth (2011); data provided to them by Henning Winkler and Sven Kerwath', '[]
', NULL, NULL, NULL, NULL, NULL, 1798161544123, 'queued', false, false, 0, NULL, 0, 0, NULL, 523, NULL, NULL, NULL, NULL, false, 'constant-catch, catch 400, 500 t', false, NULL, NULL, NULL);
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES (2, '8f7febb1-b3cc-462b-a316-1b59d2fd9bce', NULL, '8f7febb1-b3cc-462b-a316-1b59d2fd9bce', 'fit', 'survey-calibration', 'power', 'North East Arctic cod off Lofoten, 1985 to 1997, from Tables A1 and A6 of Korsbrekke (1997); the stock numbers are the ICES Arctic Fisheries Working Group''s', '[
  "Ages of the index that have no year to fit are left out, of the totals too: 11, 12."
]
', NULL, NULL, NULL, NULL, NULL, 1798161534140, 'queued', false, false, 1, NULL, 0, 0, '{
  "task": "",
  "stage": "sampling",
  "done": 10,
  "expected": 10,
  "rhat": 1.368948577065718,
  "ess_bulk": 10.0,
  "divergences": 0
}
', 82180, NULL, NULL, NULL, NULL, false, NULL, true, 15, NULL, NULL);
INSERT INTO public.scheduled_tasks VALUES ('job', '78e7bca9-be0e-4b13-a73e-3fa3cea2e3d7', NULL, '2026-12-25 01:19:04.123+00', false, NULL, NULL, NULL, NULL, NULL, 1, NULL);
INSERT INTO public.scheduled_tasks VALUES ('job', '8f7febb1-b3cc-462b-a316-1b59d2fd9bce', NULL, '2026-12-25 01:18:54.14+00', false, NULL, NULL, NULL, NULL, NULL, 1, NULL);
INSERT INTO public.store VALUES (1, 'dc06b4c0-0391-4084-941a-cef601a3ffd9');
INSERT INTO public.uses VALUES ('78e7bca9-be0e-4b13-a73e-3fa3cea2e3d7', '423cad31-049b-46ff-bc7c-414ddd19f3cb');
SELECT pg_catalog.setval('public.jobs_number_seq', 3, true);
ALTER TABLE ONLY public.drafts
    ADD CONSTRAINT drafts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.flyway_schema_history
    ADD CONSTRAINT flyway_schema_history_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_id_key UNIQUE (id);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_idempotency_key_key UNIQUE (idempotency_key);
ALTER TABLE ONLY public.jobs
    ADD CONSTRAINT jobs_pkey PRIMARY KEY (number);
ALTER TABLE ONLY public.scheduled_tasks
    ADD CONSTRAINT scheduled_tasks_pkey PRIMARY KEY (task_name, task_instance);
ALTER TABLE ONLY public.store
    ADD CONSTRAINT store_pkey PRIMARY KEY (one);
ALTER TABLE ONLY public.uses
    ADD CONSTRAINT uses_pkey PRIMARY KEY (job, fit);
CREATE INDEX flyway_schema_history_s_idx ON public.flyway_schema_history USING btree (success);
CREATE INDEX jobs_by_parent ON public.jobs USING btree (parent);
CREATE INDEX jobs_by_state ON public.jobs USING btree (state, number);
CREATE INDEX jobs_deleted ON public.jobs USING btree (id) WHERE deleted;
CREATE INDEX scheduled_tasks_by_time ON public.scheduled_tasks USING btree (execution_time);
CREATE INDEX uses_by_fit ON public.uses USING btree (fit);
