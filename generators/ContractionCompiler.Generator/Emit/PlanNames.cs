using System.Numerics;
using ContractionCompiler.Generator.Planning;

namespace ContractionCompiler.Generator.Emit;

/// <summary>The C# names of a plan's parts. They live in a namespace of their own, clear of the spec's names.</summary>
internal sealed class PlanNames
{
    private readonly Dictionary<(string W, string V), string> kernels = [];
    private readonly Dictionary<FieldChain, string> fields = [];
    private readonly HashSet<string> taken = [];

    public PlanNames(string className, Plan plan)
    {
        Namespace = $"ContractionCompiler.Generated.For{className.TrimStart('@')}";
        foreach (var kernel in plan.Kernels)
        {
            var pair = Capitalised(kernel.W) + Capitalised(kernel.V);
            kernels[(kernel.W, kernel.V)] = Unique($"{pair}Fields");
            foreach (var field in kernel.Fields)
            {
                var p = field.Momentum;
                var prefix = plan.Kernels.Length > 1 ? $"{pair}_" : "";
                fields[field] = Unique($"{prefix}{Spin(field)}_{Component(p.X)}_{Component(p.Y)}_{Component(p.Z)}");
            }
        }
    }

    public string Namespace { get; }

    /// <summary>The letters and digits of a user's text, as the start of a name.</summary>
    public static string Capitalised(string text)
    {
        var plain = string.Concat(text.Where(c => c < 128 && char.IsLetterOrDigit(c)).Take(40));
        return plain is [var first, ..] && char.IsLetter(first)
            ? char.ToUpperInvariant(first) + plain.Substring(1)
            : $"N{plain}";
    }

    public string Of(KernelPlan kernel) => kernels[(kernel.W, kernel.V)];

    public string Of(FieldChain field) => fields[field];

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

    private static string Spin(FieldChain field) =>
        field.Spin.Any(part => part.Weight != Complex.One && part.Weight != -Complex.One)
            ? "Mixed"
            : string.Concat(field.Spin.Select((part, n) =>
                (n == 0 ? "" : part.Weight == Complex.One ? "p" : "m") + part.Gamma.ToString().Replace("Gamma", "G")));
}
