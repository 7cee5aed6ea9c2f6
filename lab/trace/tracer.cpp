#include "lab/trace/tracer.h"

#include "kernel/nodes.h"
#include "kernel/places.h"
#include "lab/trace/showing.h"
#include "runtime/printer.h"

namespace refract {
namespace {

using Role = Trace::Site::Role;

/// Begins an evaluation. It cannot be peeked at, so it always runs.
class Watched : public Node {
 public:
  Watched(Watch& watch, const Trace::Site& site, const Node* node)
      : watch_(&watch), site_(&site), node_(node) {}

  const Node* run(Machine& machine) const override {
    if (watch_->is_on) begun(machine, watch_->begin(machine, *site_));
    return node_;
  }
  const Place* place() const override { return node_->place(); }

 protected:
  virtual void begun(Machine&, std::size_t /*evaluation*/) const {}

  Watch* watch_;
  const Trace::Site* site_;
  const Node* node_;
};

class Lookup final : public Watched {
 public:
  Lookup(const Watched& watched, const Place* variable) : Watched(watched), variable_(variable) {}

 private:
  void begun(Machine& machine, std::size_t evaluation) const override {
    watch_->recorder().look_up(machine, evaluation, variable_->binding(machine));
  }
  const Place* variable_;
};

/// Says where a definition or an assignment has put its value.
class Stored final : public After {
 public:
  Stored(Watch& watch, const Trace::Site& site, const Node* node, const Place* variable)
      : After(node), watch_(&watch), site_(&site), variable_(variable) {}

 private:
  const Node* then(Machine& machine) const override {
    if (watch_->is_on) {
      watch_->recorder().store(machine, watch_->current(machine), *site_,
                               variable_->binding(machine));
    }
    return machine.give(machine.value);
  }
  Watch* watch_;
  const Trace::Site* site_;
  const Place* variable_;
};

/// Says what was made of a test's value.
class Verdict final : public After {
 public:
  Verdict(Watch& watch, const Trace::Site& site, const Node* test)
      : After(test), watch_(&watch), site_(&site) {}

 private:
  const Node* then(Machine& machine) const override {
    if (watch_->is_on) watch_->recorder().test(machine, *site_, watch_->current(machine));
    return machine.give(machine.value);
  }
  Watch* watch_;
  const Trace::Site* site_;
};

class Entered final : public Node {
 public:
  Entered(Watch& watch, const Code& code, const Node* body)
      : watch_(&watch), code_(&code), body_(body) {}

  const Node* run(Machine& machine) const override {
    if (watch_->is_on) watch_->enter(machine, *code_);
    return body_;
  }

 private:
  Watch* watch_;
  const Code* code_;
  const Node* body_;
};

bool names_a_mutator(const Expression& procedure) {
  const auto* variable = procedure.as<Variable>();
  return variable != nullptr && variable->name.name().ends_with('!');
}

}  // namespace

const Node* Tracer::expression(Analysis& analysis, const Expression& expression,
                               const Node* node) const {
  Trace::Site& site = site_for(analysis, expression);
  node = wrap(analysis, expression, site, node);
  watch_->may_delay(node, site);
  return node;
}

const Node* Tracer::body(Analysis& analysis, const Code& code, const Node* node) const {
  watch_->recorder().frames().add(code);
  return analysis.make<Entered>(*watch_, code, node);
}

Trace::Site& Tracer::site_for(const Analysis& analysis, const Expression& expression) const {
  Recorder& recorder = watch_->recorder();
  Trace::Site& site = recorder.trace().sites->emplace_back();
  const Position& position = analysis.position();
  if (position.source != nullptr) site.file = position.source->name;
  site.line = position.line;
  site.column = position.column;
  if (expression.source != nullptr) {
    site.text = shortened(written(*expression.source, recorder.notation()));
  }
  // The parts of a rewritten form share its position.
  const std::uint64_t key = joined_key(joined_key(key_of(site.file), expression.form.index()),
                                       joined_key(site.line, site.column));
  site.key = joined_key(key, times_[key]++);
  sites_[&expression] = &site;
  return site;
}

const Node* Tracer::wrap(Analysis& analysis, const Expression& expression, Trace::Site& site,
                         const Node* node) const {
  const auto watched = [&](const Node* inner) -> const Node* {
    return analysis.make<Watched>(*watch_, site, inner);
  };
  const auto place_of = [&](Role role, const Variable& variable) {
    site.role = role;
    site.name = variable.name;
    return analysis.scope().variable(analysis, variable);
  };
  const auto storing = [&](Role role, const Variable& variable) {
    return watched(analysis.make<Stored>(*watch_, site, node, place_of(role, variable)));
  };
  return match(
      expression,
      // Constants, lambdas and the like decide nothing, and would only lengthen the trace.
      [&](const auto&) { return node; },
      [&](const Variable& form) -> const Node* {
        return analysis.make<Lookup>(Watched(*watch_, site, node), place_of(Role::variable, form));
      },
      [&](const Define& form) { return storing(Role::definition, {form.name}); },
      [&](const Assign& form) { return storing(Role::assignment, form.variable); },
      [&](const Or&) { return watched(node); }, [&](const Delay&) { return watched(node); },
      [&](const If& form) {
        const auto* branching = dynamic_cast<const IfNode*>(node);
        if (branching == nullptr) return watched(node);
        Trace::Site& test = watch_->recorder().trace().sites->emplace_back(*sites_.at(form.test));
        test.role = Role::test;
        return watched(
            analysis.make<IfNode>(analysis.make<Verdict>(*watch_, test, branching->test()),
                                  branching->consequent, branching->alternative));
      },
      [&](const Application& form) {
        for (const Expression* operand : form.operands) sites_.at(operand)->is_operand = true;
        const auto* lambda = form.procedure->as<Lambda>();
        if (lambda != nullptr && !form.procedure->position.is_known()) {
          watch_->recorder().frames().add_let(*lambda);
        }
        site.mutates = names_a_mutator(*form.procedure);
        return watched(node);
      });
}

}  // namespace refract
