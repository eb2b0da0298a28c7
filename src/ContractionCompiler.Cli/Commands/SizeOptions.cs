using System.CommandLine;
using System.Globalization;
using ContractionCompiler.Runtime;
using ContractionCompiler.Runtime.Distillation;

namespace ContractionCompiler.Cli.Commands;

/// <summary>The sizes of the data that <c>wickc explain</c> costs.</summary>
internal sealed class SizeOptions
{
    private const int LargestExtent = 1024;
    private const int MostModes = 100_000;
    private const int MostEigenvectors = 2048;
    private const int UsualEigenvectors = 64;
    private const int PapersLowModes = 240;

    private readonly NoiseOptions noise = new();

    private readonly Option<string> lattice = new("--lattice")
    {
        HelpName = "XxYxZxT",
        Description = "The lattice to cost, such as 24x24x24x48 (the default) or just 24x48.",
    };

    private readonly Option<int?> modes = new("--modes", "--low-modes")
    {
        HelpName = "N",
        Description = $"The number of modes that are not diluted. By default {PapersLowModes}, and one hit.",
    };

    private readonly Option<int?> hits = new("--hits")
    {
        HelpName = "N",
        Description =
            "The number of noise vectors besides, each diluted in spin, colour and time; or of distilled quarks.",
    };

    private readonly Option<int?> timeBlock = new("--time-block")
    {
        HelpName = "N",
        Description = "The number of slices in a dilution block. By default 2.",
    };

    private readonly Option<int?> eigenvectors = new("--eigenvectors")
    {
        HelpName = "N",
        Description = $"The number of eigenvectors of distilled quarks. By default {UsualEigenvectors}.",
    };

    public IEnumerable<Option> All => [lattice, modes, hits, timeBlock, eigenvectors, .. noise.All];

    public Lattice Lattice(ParseResult parsed)
    {
        var text = parsed.GetValue(lattice) ?? "24x48";
        var extents = text.Replace("^3", "", StringComparison.Ordinal).Replace("³", "", StringComparison.Ordinal)
            .Split(['x', 'X', '×', '.', ','])
            .Select(part => int.TryParse(part, CultureInfo.InvariantCulture, out var extent) ? extent : 0)
            .ToArray();
        return (extents.All(extent => extent is >= 1 and <= LargestExtent) ? extents : []) switch
        {
            [var side, var t] => new Lattice(side, side, side, t),
            [var x, var y, var z, var t] => new Lattice(x, y, z, t),
            _ => throw new InputException(
                $"--lattice {text}: expected XxYxZxT or LxT, with extents from 1 to {LargestExtent}."),
        };
    }

    public ModeCount Modes(ParseResult parsed, Lattice size)
    {
        var dense = Given(parsed, modes, 0, MostModes);
        var count = new ModeCount(
            dense ?? PapersLowModes,
            Given(parsed, hits, 0, MostModes / 12) ?? (dense is null ? 1 : 0),
            Given(parsed, timeBlock, 1, LargestExtent) ?? 2);
        return count.Total(size.T) is >= 1 and <= MostModes
            ? count
            : throw new InputException($"--modes and --hits give {count.Total(size.T)} modes, not 1 to {MostModes}.");
    }

    /// <summary>The sources of distilled quarks, if the program has any.</summary>
    public DistilledSources? Distillation(ParseResult parsed, Lattice size, ContractionProgram program)
    {
        if (program.DistilledPropagators.Count == 0)
        {
            PropagatorOptions.Forbid(
                parsed, [eigenvectors, .. noise.All], "is for perambulators, which are not needed.");
            return null;
        }

        var count = Given(parsed, eigenvectors, 1, MostEigenvectors) ?? UsualEigenvectors;
        var stochastic = noise.Read(parsed, parsed.GetValue(hits) is > 0 and var noises ? noises : null);
        return stochastic?.Outline(size.T, count) ?? DistilledSources.Exact(size.T, count);
    }

    private static int? Given(ParseResult parsed, Option<int?> option, int least, int most) =>
        parsed.GetValue(option) switch
        {
            { } n when n < least || n > most =>
                throw new InputException($"{option.Name} {n}: expected {least} to {most}."),
            var n => n,
        };
}
