using System.Numerics;
using ContractionCompiler.Generator.Planning;

namespace ContractionCompiler.Generator.Emit;

/// <summary>The C# names of a plan's parts. They live in a namespace of their own, clear of the spec's names.</summary>
internal sealed class PlanNames
{
    private readonly Dictionary<PlannedField, string> kernels = [];
    private readonly Dictionary<PlannedField, string> fields = [];
    private readonly HashSet<string> taken = [];

    public PlanNames(string className, Plan plan)
    {
        Namespace = $"ContractionCompiler.Generated.For{className.TrimStart('@')}";
        QuarkFields = new(plan.Kernels);
        foreach (var kernel in plan.Kernels)
        {
            var (w, v) = (QuarkFields[kernel.WSteps], QuarkFields[kernel.VSteps]);
            string Pair(PlannedField field) =>
                Capitalised(field.W.Propagator) + w + Capitalised(field.V.Propagator) + v;
            var sides = w + v == "" ? "" : $"_{w}_{v}";
            kernels[kernel.Fields[0]] = Unique(
                kernel.IsElemental ? $"Elementals{sides}" : $"{Pair(kernel.Fields[0])}Fields");
            foreach (var field in kernel.Fields)
            {
                var p = field.Momentum;
                var prefix =
                    kernel.IsElemental ? $"Distilled{Pair(field)}_" : plan.Kernels.Length > 1 ? $"{Pair(field)}_" : "";
                fields[field] = Unique($"{prefix}{Spin(field)}_{Component(p.X)}_{Component(p.Y)}_{Component(p.Z)}");
            }
        }
    }

    public QuarkFieldNames QuarkFields { get; }

    public string Namespace { get; }

    /// <summary>The letters and digits of a user's text, as the start of a name.</summary>
    public static string Capitalised(string text)
    {
        var plain = string.Concat(text.Where(c => c < 128 && char.IsLetterOrDigit(c)).Take(40));
        return plain is [var first, ..] && char.IsLetter(first)
            ? char.ToUpperInvariant(first) + plain.Substring(1)
            : $"N{plain}";
    }

    public string Of(KernelPlan kernel) => kernels[kernel.Fields[0]];

    public string Of(PlannedField field) => fields[field];

    /// <summary>A name not given out before.</summary>
    public string Unique(string name)
    {
        var unique = name;
        for (var n = 2; !taken.Add(unique); n++)
        {
            unique = $"{name}_v{n}";
        }

        return unique;
    }

    private static string Component(int k) => k < 0 ? $"m{-k}" : $"{k}";

    private static string Spin(PlannedField field) =>
        field.Spin.Any(part => part.Weight != Complex.One && part.Weight != -Complex.One)
            ? "Mixed"
            : string.Concat(field.Spin.Select((part, n) =>
                (n == 0 ? "" : part.Weight == Complex.One ? "p" : "m") + part.Gamma.ToString().Replace("Gamma", "G")));
}
