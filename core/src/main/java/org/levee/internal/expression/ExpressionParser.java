package org.levee.internal.expression;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.levee.internal.expression.Expression.Constant;
import org.levee.internal.expression.Expression.Symbol;
import org.levee.internal.text.Spelling;
import org.levee.spi.InputException;
import org.levee.spi.Settings;

/**
 * Reads one formula or condition by recursive descent.
 *
 * <pre>
 * term       = either [ if either else term ]
 * either     = both { or both }
 * both       = negation { and negation }
 * negation   = not negation | comparison
 * comparison = sum { (&lt; | &lt;= | &gt; | &gt;=) sum }
 * sum        = product { (+ | -) product }
 * product    = signed { (* | /) signed }
 * signed     = (+ | - | !) signed | atom [ (^ | **) signed | superscript ]
 * atom       = number | name | name ( term {, term} ) | ( term )
 * </pre>
 */
final class ExpressionParser {
  // Both limits bound the depth of the tree, and so of every recursion over it.
  private static final int MOST_NESTING = 100;
  private static final int MOST_OPERATIONS = 1000;
  // A chain counts each inner side twice.
  private static final int MOST_IN_CONDITION = 2 * MOST_OPERATIONS;
  // So that the exponent fits an int.
  private static final int MOST_RAISED_DIGITS = 9;
  private static final String RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final Pattern SUPERSCRIPT =
      Pattern.compile("⁻?+[" + RAISED_DIGITS + "]{1," + MOST_RAISED_DIGITS + "}+");
  private static final Pattern QUALIFIED = Pattern.compile("(?:np|numpy|math)\\.[a-z]\\w*+");

  private final FormulaText text;
  private final Scope scope;
  private final Map<String, Term> expanded;
  private final boolean inDefinition;
  private int nesting;

  ExpressionParser(Settings source, Scope scope) {
    this(source, scope, new HashMap<>(), 0);
  }

  private ExpressionParser(Settings source, Scope scope, Map<String, Term> expanded, int nesting) {
    this.text = new FormulaText(source);
    this.scope = scope;
    this.expanded = expanded;
    this.nesting = nesting;
    inDefinition = nesting > 0;
  }

  Expression formula() {
    if (whole() instanceof Quantity quantity) {
      return quantity.formula();
    }
    throw text.error("expected a number but found a condition", "Write if(condition, a, b).");
  }

  Condition condition() {
    Term term = term();
    Condition condition = condition(term);
    expectEnd();
    return condition;
  }

  /** Reads the text as whichever it is. */
  Term whole() {
    Term term = term();
    expectEnd();
    return term;
  }

  /** Returns whether the text has anything that certificate format 1 lacks. */
  boolean isExtended() {
    whole();
    return text.isExtended();
  }

  private Term term() {
    Term first = either();
    if (!word("if")) {
      return first;
    }
    Condition test = condition(either());
    if (!word("else")) {
      throw text.error("expected 'else'", "Write 'a if condition else b'.");
    }
    return limited(Quantity.choice(test, quantity(first), quantity(nested(this::term))));
  }

  private Term either() {
    Term result = both();
    while (word("or") || text.acceptExtended("||", "|")) {
      result = limited(new Condition.Either(condition(result), condition(both())));
    }
    return result;
  }

  private Term both() {
    Term result = negation();
    while (word("and") || text.acceptExtended("&&", "&")) {
      result = limited(new Condition.Both(condition(result), condition(negation())));
    }
    return result;
  }

  private Term negation() {
    return word("not") ? condition(nested(this::negation)).negated() : comparison();
  }

  private Term comparison() {
    int start = text.position();
    Term left = sum();
    @Nullable Condition chain = null;
    while (true) {
      String leftText = text.since(start);
      int sign = text.position();
      boolean ascending = text.accept("<=", "<", "≤");
      if (!ascending && !text.accept(">=", ">", "≥")) {
        return chain == null ? left : chain;
      }
      boolean strict = List.of("<", ">").contains(text.since(sign));
      start = text.position();
      Quantity first = quantity(left);
      Quantity second = quantity(sum());
      Condition link =
          new Condition.Comparison(
              (ascending ? first : second).formula(),
              (ascending ? second : first).formula(),
              strict,
              new Condition.Wording(leftText, ascending, text.since(start)),
              first.size() + second.size() + 1);
      chain = limited(chain == null ? link : new Condition.Both(chain, link));
      left = second;
    }
  }

  private Term sum() {
    Term result = product();
    while (true) {
      if (text.accept("+")) {
        result = binary(BinaryFunction.PLUS, result, product());
      } else if (text.accept("-")) {
        result = binary(BinaryFunction.MINUS, result, product());
      } else {
        return result;
      }
    }
  }

  private Term product() {
    Term result = signed(Base.NONE);
    while (true) {
      if (text.accept("*") || text.acceptExtended(".*")) {
        result = binary(BinaryFunction.TIMES, result, signed(Base.NONE));
      } else if (text.accept("/") || text.acceptExtended("./")) {
        result = binary(BinaryFunction.DIVIDE, result, signed(Base.NONE));
      } else {
        return result;
      }
    }
  }

  /** The sign of the power whose exponent is being read. */
  private enum Base {
    NONE,
    PLAIN,
    DOTTED
  }

  private Term signed(Base base) {
    return nested(
        () -> {
          if (text.accept("-")) {
            return limited(quantity(signed(base)).apply(UnaryFunction.NEGATE));
          }
          if (text.accept("+")) {
            return quantity(signed(base));
          }
          return text.acceptExtended("!", "~") ? condition(signed(base)).negated() : power(base);
        });
  }

  private Term power(Base base) {
    int start = text.position();
    if (word("e")) {
      boolean dotted = text.accept(".^");
      if (dotted || text.accept("^", "**")) {
        Quantity exponent = exponent(base, dotted);
        // In e^2, e is as likely to be an error that was never defined.
        if (!(exponent.formula() instanceof Constant)) {
          return limited(exponent.apply(UnaryFunction.EXP));
        }
      }
      text.moveTo(start);
    }
    Term result = atom();
    Optional<String> raised = text.token(SUPERSCRIPT);
    if (raised.isPresent()) {
      text.markExtended();
      String digits = Normalizer.normalize(raised.get().replace("⁻", ""), Normalizer.Form.NFKC);
      Quantity exponent = Quantity.of(Integer.parseInt(digits));
      return binary(
          BinaryFunction.POWER,
          result,
          raised.get().startsWith("⁻") ? exponent.apply(UnaryFunction.NEGATE) : exponent);
    }
    boolean dotted = text.acceptExtended(".^");
    if (!dotted && !text.accept("^", "**")) {
      return result;
    }
    return binary(BinaryFunction.POWER, result, exponent(base, dotted));
  }

  private Quantity exponent(Base base, boolean dotted) {
    if (base == Base.DOTTED || (dotted && base == Base.PLAIN)) {
      throw text.error(
          "MATLAB and Python read a power of a power differently", "Write (a^b)^c or a^(b^c).");
    }
    return quantity(signed(dotted ? Base.DOTTED : Base.PLAIN));
  }

  private Term atom() {
    if (text.accept("(")) {
      Term inner = term();
      expectClosing();
      if (inner instanceof Condition) {
        text.markExtended();
      }
      return inner;
    }
    Optional<String> number = text.token(FormulaText.NUMBER);
    if (number.isPresent()) {
      double value = Double.parseDouble(number.get());
      if (Double.isInfinite(value)) {
        throw text.error(
            "the number " + Spelling.quote(number.get()) + " is too large", "Write a smaller one.");
      }
      return Quantity.of(value);
    }
    int start = text.position();
    String name = name();
    return text.accept("(") ? call(name, start) : symbol(name, start);
  }

  private String name() {
    int start = text.position();
    Optional<String> qualified = text.token(QUALIFIED);
    if (qualified.isPresent() && !scope.defines(qualified.get().split("\\.", -1)[0])) {
      text.markExtended();
      return qualified.get();
    }
    text.moveTo(start);
    String name =
        text.token(FormulaText.NAME)
            .orElseThrow(() -> expected("a number, a name or '('", "Complete the formula."));
    int end = name.length();
    while (end > name.length() - MOST_RAISED_DIGITS
        && !scope.defines(name.substring(0, end))
        && RAISED_DIGITS.indexOf(name.charAt(end - 1)) >= 0) {
      end--;
    }
    text.moveTo(start + end);
    return name.substring(0, end);
  }

  private Term symbol(String name, int start) {
    int index = scope.variables().indexOf(name);
    if (index >= 0) {
      return new Quantity(new Symbol(index, name), 0);
    }
    Double constant = scope.constants().get(name);
    if (constant != null) {
      return Quantity.of(constant);
    }
    Settings definition = scope.definitions().get(name);
    if (definition != null) {
      return expansion(name, definition, start);
    }
    String withheld = scope.withheld().get(name);
    // Format 1 reads pi as π wherever a variable of that name cannot be used.
    if (name.equals("pi") && (withheld == null || !inDefinition)) {
      return Quantity.of(Math.PI);
    }
    if (withheld == null && name.matches("π|\\w+\\.(pi|e)")) {
      text.markExtended();
      return Quantity.of(name.endsWith(".e") ? Math.E : Math.PI);
    }
    text.moveTo(start);
    throw withheld != null
        ? text.error(Spelling.quote(name) + " cannot be used", withheld)
        : text.error(
            "unknown name " + Spelling.quote(name), FormulaHints.forName(name, scope.known()));
  }

  private Term expansion(String name, Settings definition, int start) {
    text.markExtended();
    Term term = expanded.get(name);
    if (term == null) {
      try {
        term = new ExpressionParser(definition, scope, expanded, nesting).whole();
      } catch (InputException mistake) {
        text.moveTo(start);
        throw inDefinition
            ? mistake
            : text.error(
                mistake.fault() + ", which " + Spelling.quote(name) + " needs", mistake.remedy());
      }
      expanded.put(name, term);
    }
    return term;
  }

  private Term call(String written, int start) {
    String name = function(written, start);
    List<Term> arguments = new ArrayList<>(List.of(term()));
    while (arguments.size() < Functions.arity(name)) {
      if (!text.accept(",")) {
        throw missingArgument(written, name);
      }
      arguments.add(term());
    }
    Quantity result =
        limited(
            name.equals("if")
                ? Quantity.choice(
                    condition(arguments.get(0)),
                    quantity(arguments.get(1)),
                    quantity(arguments.get(2)))
                : Functions.apply(name, arguments.stream().map(this::quantity).toList(), text));
    while (Functions.takesMore(written) && text.accept(",")) {
      result = limited(Functions.apply(name, List.of(result, quantity(term())), text));
    }
    expectClosing();
    return result;
  }

  private String function(String written, int start) {
    if (Functions.ORIGINAL.contains(written)) {
      return written;
    }
    text.markExtended();
    Optional<String> name = Functions.canonical(written);
    if (name.isPresent() && !scope.defines(written)) {
      return name.get();
    }
    text.moveTo(start);
    throw scope.defines(written)
        ? text.error(
            Spelling.quote(written) + " is a name of this problem, and not a function,",
            "Write '*' for a product, and a state without (t) or (k). To call a function of this"
                + " name, rename yours.")
        : text.error(
            "unknown function " + Spelling.quote(written), FormulaHints.forFunction(written));
  }

  private InputException missingArgument(String written, String name) {
    String arguments =
        switch (name) {
          case "if" -> "(condition, a, b)";
          case "clip" -> "(x, low, high)";
          case "atan2" -> "(y, x)";
          default -> "(a, b)";
        };
    return text.error(
        written
            + (Functions.arity(name) == 2 ? " needs two arguments" : " needs three arguments")
            + (Functions.takesMore(written) ? " or more" : ""),
        FormulaHints.forOperator(text.rest()).orElse("Write " + written + arguments + "."));
  }

  /** Accepts a word of the language, unless the user has given it another meaning. */
  private boolean word(String word) {
    return !scope.defines(word) && text.acceptWord(word);
  }

  /** Returns a term as a number. A condition is 1 where it holds, and 0 elsewhere. */
  private Quantity quantity(Term term) {
    return term instanceof Condition condition
        ? limited(Quantity.choice(condition, Quantity.of(1), Quantity.of(0)))
        : (Quantity) term;
  }

  private Condition condition(Term term) {
    if (term instanceof Condition condition) {
      return condition;
    }
    throw expected("<= or >=", "Write an inequality, such as 'x + y <= 1'.");
  }

  private Quantity binary(BinaryFunction function, Term left, Term right) {
    return limited(quantity(left).apply(function, quantity(right)));
  }

  private <T extends Term> T limited(T term) {
    if (term.size() > (term instanceof Condition ? MOST_IN_CONDITION : MOST_OPERATIONS)) {
      throw text.error(
          "more than " + MOST_OPERATIONS + " operations",
          "A definition counts each time it is used, and a branch once for each way to reach it."
              + " Give so large a system as a command or a plugin.");
    }
    return term;
  }

  private Term nested(Supplier<Term> part) {
    if (++nesting > MOST_NESTING) {
      throw text.error("nested more than " + MOST_NESTING + " deep", "Simplify the formula.");
    }
    Term result = part.get();
    nesting--;
    return result;
  }

  private void expectClosing() {
    if (!text.accept(")")) {
      throw expected("')'", "Close the bracket, and write '*' for every product.");
    }
  }

  private void expectEnd() {
    text.acceptExtended(";");
    String rest = text.rest();
    if (!rest.isEmpty()) {
      throw text.error(
          "unexpected " + Spelling.quote(rest),
          FormulaHints.forOperator(rest)
              .orElse(
                  "Write '*' for every product and '.' as the decimal mark, and match the brackets."));
    }
  }

  private InputException expected(String what, String remedy) {
    return text.error("expected " + what, FormulaHints.forOperator(text.rest()).orElse(remedy));
  }
}
