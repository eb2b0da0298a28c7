using System.Text.RegularExpressions;

namespace ContractionCompiler.Generator.Compilation;

/// <summary>Turns a spec's names into C# identifiers, changing them only where C# leaves no choice.</summary>
internal sealed class Identifiers
{
    private static readonly HashSet<string> Keywords =
    [
        .. """
        abstract as base bool break byte case catch char checked class const continue decimal default delegate do
        double else enum event explicit extern false field finally fixed float for foreach goto if implicit in int
        interface internal is lock long namespace new null object operator out override params private protected
        public readonly ref return sbyte sealed short sizeof stackalloc static string struct switch this throw true
        try typeof uint ulong unchecked unsafe ushort using virtual void volatile while
        """.Split(' ', '\n'),
    ];

    private static readonly Regex Reserved = new(
        "^(Contractions|Analysis|Equals|ReferenceEquals|GetHashCode|GetType|ToString|MemberwiseClone|Finalize"
        + "|data|each|Drawings|PhaseModel|FormFactorModel|ErrorMethod|[gs]et_.*|__.*|.*(Kernels|Diagrams|Pipeline))$");

    private readonly HashSet<string> taken;

    public Identifiers(string module, IEnumerable<string> outputs)
    {
        ClassName = ClassNameOf(module);
        taken = [ClassName, .. outputs];
    }

    public string ClassName { get; }

    /// <summary>The last part of the module's name, with a capital: C# reserves lower-case type names.</summary>
    public static string ClassNameOf(string module)
    {
        var name = Plain(module[(module.LastIndexOf('.') + 1)..]);
        name = char.ToUpperInvariant(name[0]) + name[1..];
        return Reserved.IsMatch(name) ? $"{name.TrimStart('_')}Spec" : name;
    }

    public string Member(string name)
    {
        if (name != ClassName && name == Plain(name) && !Reserved.IsMatch(name))
        {
            return Keywords.Contains(name) ? $"@{name}" : name;
        }

        var stem = Regex.Replace(Plain(name), "^([gs]et_|__)", "The$1");
        return Enumerable.Range(0, int.MaxValue).Select(n => stem + new string('_', n)).First(IsFreeAndNowTaken);
    }

    private static string Plain(string name) => name.Replace("'", "Prime");

    private bool IsFreeAndNowTaken(string name) => !Reserved.IsMatch(name) && taken.Add(name);
}
