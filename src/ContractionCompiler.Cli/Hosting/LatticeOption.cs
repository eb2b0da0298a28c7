using System.CommandLine;
using System.Globalization;

namespace ContractionCompiler.Cli.Hosting;

internal sealed class LatticeOption : Option<string>
{
    public LatticeOption()
        : base("--lattice")
    {
        HelpName = "X,Y,Z,T";
        Description = "The extents of the lattice, for files that do not give them.";
    }

    public Lattice? Read(ParseResult parsed) => parsed.GetValue(this) is not { } text ? null
        : Array.ConvertAll(text.Split(',', 'x', '×', '.'), Extent)
            is [> 0 and var x, > 0 and var y, > 0 and var z, > 0 and var t]
            ? new Lattice(x, y, z, t)
            : throw new InputException($"{Name} {text}: expected four extents with time last, as in 24,24,24,48.");

    private static int Extent(string text) => int.TryParse(text, CultureInfo.InvariantCulture, out var n) ? n : 0;
}
