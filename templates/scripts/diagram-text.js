// A drawing's text, as the editor reads and writes it. Only the server's reading counts for marks.
const diagramText = {
  // The points, each as typed, or null if the text is not a list of points.
  parse(text) {
    const points = [];
    let bend = "";
    for (let at = 0; at < text.length; ) {
      const word = /^(?:(cap|cup)|straight|[\s,;.])/i.exec(text.slice(at, at + 8));
      if (word) {
        bend = word[1]?.toLowerCase() ?? bend;
        at += word[0].length;
        continue;
      }
      if (text[at] !== "(") return null;
      const marks = [];
      let end = at;
      for (let depth = 0; end < text.length; end++) {
        depth += "([{".includes(text[end]) - ")]}".includes(text[end]);
        if (depth === 1 && ",;".includes(text[end])) marks.push(end);
        if (depth === 0) break;
      }
      const outsideNumber = (mark) => !/\d,\d/.test(text.slice(mark - 1, mark + 2));
      const split = marks.find((mark) => text[mark] === ";") ?? marks.find(outsideNumber) ?? marks[0];
      if (end === text.length || split === undefined) return null;
      points.push({ x: text.slice(at + 1, split).trim(), y: text.slice(split + 1, end).trim(), bend });
      [at, bend] = [end + 1, ""];
    }
    return points;
  },

  write(points) {
    const written = points.map(({ x, y, bend }, index) => {
      const pair = `(${x}${(x + y).includes(",") ? ";" : ","} ${y})`;
      return index && bend ? `${bend} ${pair}` : pair;
    });
    return written.join(" ");
  },

  // The value of a simple formula in these names, or NaN. A number alone is multiplied by `bare`.
  value(typed, names, bare) {
    const known = new Map([["pi", Math.PI], ...Object.entries(names).map(([name, size]) => [name.replaceAll("_", ""), size])]);
    const longestFirst = [...known.keys()].sort((one, other) => other.length - one.length);
    let rest = typed
      .replace(/[²³⁴]/g, "^$&").normalize("NFKC").replace(/(\d),(\d)/g, "$1.$2").replace(/_/g, "")
      .replace(/[−–]/g, "-").replace(/\*\*/g, "^").replace(/[·×]/g, "*").replace(/π/g, "pi").replace(/√/g, "sqrt");
    let hasNames = false;
    const take = (pattern) => {
      const found = pattern.exec((rest = rest.trimStart()));
      if (found) rest = rest.slice(found[0].length);
      return found?.[0];
    };
    const atom = () => {
      if (take(/^sqrt/)) return Math.sqrt(atom());
      if (take(/^\(/)) return sum() + (take(/^\)/) ? 0 : NaN);
      const digits = take(/^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/);
      if (digits) return Number(digits);
      const name = longestFirst.find((each) => rest.startsWith(each));
      hasNames ||= name !== "pi";
      rest = name ? rest.slice(name.length) : "";
      return known.get(name) ?? NaN;
    };
    const power = () => {
      if (take(/^-/)) return -power();
      take(/^\+/);
      const base = atom();
      return take(/^\^/) ? base ** power() : base;
    };
    // In P/2L the L divides too, but 1/2 wL is half of wL.
    const product = () => {
      const isFraction = /^\s*-?[\d.]+\s*\/\s*[\d.]+/.test(rest);
      let [value, divides] = [power(), false];
      while ((rest = rest.trimStart()) && !/^[-+)]/.test(rest)) {
        const sign = take(/^[*/]/);
        divides = sign === "/" || (divides && !sign && !isFraction && !/^(k?N|kip|lb|[mc]?m|ft|in)\b/.test(rest));
        value = divides ? value / power() : value * power();
      }
      return value;
    };
    const sum = () => {
      let value = product();
      while (/^[-+]/.test((rest = rest.trimStart()))) value += product();
      return value;
    };
    const value = typed.length > 500 ? NaN : sum();
    return rest || !Number.isFinite(value) ? NaN : value * (hasNames ? 1 : bare);
  },
};
