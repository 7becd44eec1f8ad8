// A model's options and priors, as its declaration lists them. A blank field leaves the default that it shows.
import { box, el, fill } from "./dom.js";
import { settingGroup } from "./setting-group.js";
import { base, sentence } from "./words.js";

const PRIORS =
  `fixed(v) uniform(a,b) log_uniform(a,b) normal(mean,sd) half_normal(sd) lognormal(meanlog,sdlog) beta(a,b)
  gamma(shape,rate) inverse_gamma(shape,rate) flat_normal(mean,spread) flat log_flat`.split(/\s+/);

/**
 * `given` has the options and priors to start from. The faults of a job's own fields come under no prefix.
 * `carried` has those of an earlier job, as `earlierJob` gives them.
 */
export function settingsForm(details, given, prefix = "", carried = {}) {
  const open = details.parameters.filter(({ takes_prior }) => takes_prior);
  const options = settingGroup(
    "Options",
    `${prefix}options`,
    details.options.map(optionSpec),
    given.options,
    carried.options,
  );
  const priors = settingGroup(
    "Priors",
    `${prefix}priors`,
    open.map(priorSpec),
    given.priors,
    carried.priors,
    priorGuide(),
  );
  const [kept, aside] = [el("div"), el("div")];
  return {
    node: el("div", aside, kept, options.node, priors.node),
    read: () => ({ options: options.read(), priors: priors.read() }),
    /** With those that are set aside, which come back with the earlier job's tables. */
    save: () => ({ options: options.save(), priors: priors.save() }),
    /** Shows a scenario's settings as the defaults. */
    inherit(scenario) {
      options.inherit(scenario?.options ?? {});
      priors.inherit(scenario?.priors ?? {});
    },
    /** `elements` are the names that take a prior with these tables and options, or undefined if that is not known. */
    suit(elements, data) {
      const isForeign = (key) => (name) => data.isAnotherStock() && carried.borrowed.includes(`${key}.${name}`);
      const exists = (name) => !elements || elements.some((each) => each === name || base(each) === name);
      options.setAside(isForeign("options"));
      priors.setAside((name) => isForeign("priors")(name) || !exists(name));
      priors.offer(exists, elements ?? []);
      const cause =
        "They came with the earlier job's stock, or name what the model lacks with these tables and options.";
      fill(aside, listing("Left out of the earlier job's settings", [...options.aside(), ...priors.aside()], cause));
      const still = data.isReplaced() ? [...options.untouched(), ...priors.untouched()] : [];
      const cure = "Check that they suit the new tables. Every default prior is worked out afresh.";
      fill(kept, listing("The tables have changed, and these settings have not", still, cure));
    },
    dropCarried: () => [options, priors].forEach((each) => each.dropCarried()),
  };
}

function listing(title, settings, note) {
  const codes = settings.flatMap((setting) => [el("code", setting), ", "]).slice(0, -1);
  return settings.length > 0 && box("caution", title, el("p", codes), el("p", note));
}

function optionSpec({ name, description, type, rule, choices, default_value, when_unset }) {
  const offered = choices.length ? choices : rule === "true or false" ? ["true", "false"] : null;
  const takes = offered || type === "text" ? "" : sentence(default_value === null ? `${rule}, or none` : rule);
  return { name, help: `${sentence(description)} ${takes}`, usual: default_value ?? when_unset, offered };
}

function priorSpec({ name, description, domain, prior }) {
  const help = sentence(domain ? `${description} (${domain})` : description);
  return { name: base(name), help, usual: prior, index: name.match(/\[(.*)\]/)?.[1] };
}

function priorGuide() {
  const forms = PRIORS.flatMap((form) => [el("code", form), ", "]).slice(0, -1);
  const bounds = [" Any may end in bounds, as ", el("code", "normal(0.34,0.08)[0,]"), "."];
  return el("p.help", "Write one of ", forms, ".", bounds);
}
