using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Diagnostics;

namespace ContractionCompiler.Generator.Evaluation;

/// <summary>What a spec calls its flavours, for messages and explanations.</summary>
internal sealed class FlavourNames
{
    private readonly Dictionary<Flavour, string> names = [];

    public string this[Flavour flavour] => names.TryGetValue(flavour, out var name) ? name : flavour switch
    {
        { TwiceIsospin: > 0 } => $"{flavour.Propagator}_up",
        { TwiceIsospin: < 0 } => $"{flavour.Propagator}_down",
        _ => flavour.Tag.Length > 0 ? flavour.Tag : flavour.Propagator,
    };

    /// <summary>The first name that a flavour is given is the one that it keeps.</summary>
    public void Add(Flavour flavour, string name)
    {
        if (!names.ContainsKey(flavour))
        {
            names.Add(flavour, name);
        }
    }

    /// <summary>"u + anti-d", or "no net flavour".</summary>
    public string Describe(Combination<Flavour> charges) => charges.IsZero
        ? "no net flavour"
        : "the net flavour " + Prose.Sum(
            from term in charges.Terms
            let sign = term.Coefficient.AsRational!.Value.Sign
            orderby -sign
            let name = (sign < 0 ? "anti-" : "") + this[term.Element]
            select Notation.Plain.Scaled(term.Coefficient.WithSign(sign), name));
}
