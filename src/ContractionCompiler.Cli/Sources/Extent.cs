namespace ContractionCompiler.Cli.Sources;

/// <summary>The parameter L, which the data can tell so that the user need not.</summary>
internal static class Extent
{
    public const string Name = "L";

    /// <summary>The spatial extent of a lattice. Only a cube has one.</summary>
    public static int? Of(Lattice? lattice) => lattice is var (x, y, z, _) && x == y && y == z ? x : null;
}
