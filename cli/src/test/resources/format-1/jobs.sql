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
    measured boolean DEFAULT false NOT NULL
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
INSERT INTO public.flyway_schema_history VALUES (1, '1', 'jobs', 'SQL', 'V1__jobs.sql', 1884319538, 'shoal', '2026-12-24 05:17:57.334343', 141, true);
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES (1, '7dd425e4-960c-4a74-bf52-a1a569b9261e', NULL, '7dd425e4-960c-4a74-bf52-a1a569b9261e', 'survey-bias', 'survey-bias', 'base', 'The November and May surveys of South African round herring, with J. Coetzee''s error ranges from Appendix C of de Moor and Butterworth', '[]
', NULL, NULL, NULL, NULL, NULL, 1798089485498, 'succeeded', false, false, 1, NULL, 0, 0, '{
  "task": "",
  "stage": "calculation",
  "done": 100,
  "expected": 100,
  "rhat": null,
  "ess_bulk": null,
  "divergences": 0
}
', 4757, 1798089485873, 1798089488235, true, NULL, false);
INSERT INTO public.jobs OVERRIDING SYSTEM VALUE VALUES (2, '1cf7c91a-4373-4aa4-8bff-6bfd6de2faed', NULL, '1cf7c91a-4373-4aa4-8bff-6bfd6de2faed', 'fit', 'survey-calibration', 'constant_q', 'North East Arctic cod off Lofoten, 1985 to 1997, from Tables A1 and A6 of Korsbrekke (1997); the stock numbers are the ICES Arctic Fisheries Working Group''s', '[
  "Ages of the index that have no year to fit are left out, of the totals too: 11, 12."
]
', NULL, NULL, NULL, NULL, NULL, 1798089503773, 'queued', false, false, 0, NULL, 0, 0, NULL, 4802, NULL, NULL, NULL, NULL, false);
INSERT INTO public.scheduled_tasks VALUES ('job', '1cf7c91a-4373-4aa4-8bff-6bfd6de2faed', NULL, '2026-12-24 05:18:23.773+00', false, NULL, NULL, NULL, NULL, NULL, 1, NULL);
INSERT INTO public.store VALUES (1, '352fba37-73ed-4a82-9e98-bc309bb843de');
SELECT pg_catalog.setval('public.jobs_number_seq', 2, true);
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
CREATE INDEX flyway_schema_history_s_idx ON public.flyway_schema_history USING btree (success);
CREATE INDEX jobs_by_parent ON public.jobs USING btree (parent);
CREATE INDEX jobs_by_state ON public.jobs USING btree (state, number);
CREATE INDEX jobs_deleted ON public.jobs USING btree (id) WHERE deleted;
CREATE INDEX scheduled_tasks_by_time ON public.scheduled_tasks USING btree (execution_time);
