using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Amplitudes;

/// <summary>The partial waves of some channels that share their isospin and flavour, and their form factors.</summary>
internal sealed class AmplitudeModel
{
    private const int MostChannels = 6;

    /// <summary>What the commands read for themselves.</summary>
    private static readonly string[] Reserved = ["L", "low", "high", "aInverse", "fitBelow"];

    public AmplitudeModel(IReadOnlyList<AmplitudePart> parts)
    {
        (Waves, Sources) = ([.. parts.OfType<Wave>()], [.. parts.OfType<Source>()]);
        Channels = [.. Waves.SelectMany(wave => wave.Channels).Distinct()];
        Limits.Require(Channels.Length, MostChannels, "channels in an amplitude");
        Free = FreeIn(Waves);
        SourceFree = [.. FreeIn(Sources).Except(Free)];
        var starts = Free.Concat(SourceFree).Select(free => free.Start);
        var formulas = parts.SelectMany(part => part.Formulas).Concat(starts);
        Fixed = [.. formulas.SelectMany(formula => formula.Given).Except(Masses)];
        CheckWaves();
        CheckChannels();
        CheckNames();
    }

    public ImmutableArray<Wave> Waves { get; }

    public ImmutableArray<Source> Sources { get; }

    public ImmutableArray<Channel> Channels { get; }

    /// <summary>The parameters that a fit to the spectrum determines.</summary>
    public ImmutableArray<FreeParameter> Free { get; }

    /// <summary>Those that only the form factors have.</summary>
    public ImmutableArray<FreeParameter> SourceFree { get; }

    /// <summary>The run-time parameters that its formulas name, beside the masses of its channels.</summary>
    public ImmutableArray<string> Fixed { get; }

    public IEnumerable<Meson> Mesons => Channels.SelectMany(channel => channel.Mesons);

    public IEnumerable<string> Masses => Mesons.Select(meson => meson.Mass).Distinct();

    /// <summary>Even or Odd, if the channel has only those waves because of what exchange does to it.</summary>
    public string? Exchange(Channel channel) => (channel.IsIdentical || channel.IsConjugate)
        && WavesOf(channel).Select(l => l % 2).Distinct().ToList() is [var parity]
            ? (parity == 0 ? "Even" : "Odd")
            : null;

    private static ImmutableArray<FreeParameter> FreeIn(IEnumerable<AmplitudePart> parts) =>
        [.. parts.SelectMany(part => part.Formulas).SelectMany(each => each.Parts).OfType<FreeParameter>().Distinct()];

    private static T? Repeated<T, TKey>(IEnumerable<T> items, Func<T, TKey> key) =>
        items.GroupBy(key).Where(same => same.Count() > 1).Select(same => same.First()).FirstOrDefault();

    private IEnumerable<int> WavesOf(Channel channel) =>
        Waves.SelectMany(wave => wave.Channels.Where(channel.Equals).Select(_ => wave.L));

    private void CheckWaves()
    {
        if (Waves.IsEmpty)
        {
            throw Channel.Impossible("This amplitude has no partial wave.", "Add one with wave.");
        }

        if (Channels.FirstOrDefault(each => WavesOf(each).Distinct().Count() < WavesOf(each).Count()) is { } twice)
        {
            throw Channel.Impossible($"'{twice.Name}' has one partial wave twice.", "Add their formulas in one.");
        }

        if (Sources.FirstOrDefault(source => !WavesOf(source.Channel).Contains(source.L)) is { } alone)
        {
            throw Channel.Impossible(
                $"'{alone.Channel.Name}' has a source in the {alone.Letter} wave, but does not scatter in it.",
                "Add that wave to the amplitude.");
        }

        if (Repeated(Sources, source => (source.Channel, source.L)) is { } second)
        {
            throw Channel.Impossible(
                $"'{second.Channel.Name}' has two sources in the {second.Letter} wave.", "Add their formulas in one.");
        }
    }

    private void CheckChannels()
    {
        var first = Channels[0];
        if (Channels.FirstOrDefault(other => other.TwiceIsospin != first.TwiceIsospin) is { } other)
        {
            throw Channel.Impossible(
                $"'{first.Name}' has isospin {Isospin.Format(first.TwiceIsospin)}, "
                + $"but '{other.Name}' has {Isospin.Format(other.TwiceIsospin)}.",
                "Isospin is conserved, so give each an amplitude of its own.");
        }

        if (Channels.FirstOrDefault(each => !each.Flavour.Equals(first.Flavour)) is { } stranger)
        {
            throw Channel.Impossible(
                $"'{first.Name}' and '{stranger.Name}' differ in net flavour.",
                "Flavour is conserved, so give each an amplitude of its own.");
        }

        if (Repeated(Channels, channel => channel.Name) is { } namesake)
        {
            throw Channel.Impossible($"Two channels are called '{namesake.Name}'.", "Give each its own name.");
        }
    }

    private void CheckNames()
    {
        var names = Free.Concat(SourceFree).Select(free => free.Name).Concat(Masses).Concat(Fixed);
        if (Repeated(names.Concat(Reserved.Except(Fixed)), name => name.ToUpperInvariant()) is { } name)
        {
            throw new SpecException(
                Rule.BadValue,
                $"The name '{name}' stands for two things in this amplitude.",
                $"Letter case does not tell names apart, and {Prose.Series(Reserved)} are taken.");
        }
    }
}
