using ContractionCompiler.Generator.Algebra;
using ContractionCompiler.Generator.Amplitudes;
using ContractionCompiler.Generator.Compilation;
using ContractionCompiler.Generator.Diagnostics;
using ContractionCompiler.Generator.Symmetry;

namespace ContractionCompiler.Generator.Stages;

/// <summary>Whether an amplitude's mesons, channels and waves have the quantum numbers of the operators.</summary>
internal static class AmplitudeChecks
{
    private const string Explain = "'wickc explain' shows each operator's momentum, isospin and irrep.";

    public static (string, string)? FitsOperators(StageCall call)
    {
        var model = AmplitudeStages.ModelOf(call);
        return model.Free.IsEmpty
            ? ("The amplitude has no parameter to fit.", "Make one with free.")
            : call.Matrices().Select(matrix => Misfit(model, matrix)).FirstOrDefault(fault => fault is not null);
    }

    public static (string, string)? FitsMeson(StageCall call)
    {
        var (name, model) = (((TextArgument)call["name"]).Text, AmplitudeStages.ModelOf(call));
        if (!model.Masses.Concat(model.Fixed).Contains(name))
        {
            return ($"The amplitude has no mass '{name}'.", $"It has {Prose.Series(model.Masses)}.");
        }

        if (AmplitudeStages.Measured(call["amplitude"]).Contains(name))
        {
            return ($"The mass '{name}' is measured twice.", "Remove one withMass.");
        }

        var meson = model.Mesons.FirstOrDefault(each => each.Mass == name);
        return meson is not null && call["mesons"].Matrices().FirstOrDefault(each => !Creates(each, meson)) is { } other
            ? ($"'{other.Name}' does not have the quantum numbers of the meson whose mass is '{name}'.", Explain)
            : null;
    }

    private static bool Creates(CompiledMatrix matrix, Meson meson) => HasFlavour(matrix, meson.Flavour)
        && matrix.Basis.NonZero.All(each => each.Numbers.TwiceIsospins.Contains(meson.TwiceIsospin))
        && (matrix.Irrep is null || Holds(matrix, 0, meson.Parity));

    // An antiparticle does as well.
    private static bool HasFlavour(CompiledMatrix matrix, Combination<Flavour> flavour) => matrix.Basis.NonZero
        .Select(each => Meson.FlavourOf(each.Operator))
        .All(own => own.Equals(flavour) || (own + flavour).IsZero);

    private static bool Holds(CompiledMatrix matrix, int l, int parity) =>
        LittleGroup.Of(matrix.Momentum).Occurrences(matrix.Basis.Irrep!, l, parity) > 0;

    private static (string, string)? Misfit(AmplitudeModel model, CompiledMatrix matrix)
    {
        var (name, channel) = (matrix.Name, model.Channels[0]);
        if (matrix.Irrep is null)
        {
            return ($"The operators of '{name}' do not lie in one irrep.", Explain);
        }

        if (!HasFlavour(matrix, channel.Flavour))
        {
            return ($"'{name}' does not have the net flavour of the channel '{channel.Name}'.", Explain);
        }

        var isospins = matrix.Basis.AtBothEnds.SelectMany(each => each.Numbers.TwiceIsospins).Distinct().ToList();
        if (isospins.Exists(twice => twice != channel.TwiceIsospin))
        {
            return ($"'{name}' has isospin {Prose.Series(isospins.Select(Isospin.Format))}, but the channel "
                + $"'{channel.Name}' has {Isospin.Format(channel.TwiceIsospin)}.", Explain);
        }

        var present = model.Waves.Where(wave => Holds(matrix, wave.L, wave.Channels[0].Parity)).ToList();
        if (present.Count == 0)
        {
            var held = Enumerable.Range(0, AmplitudePart.HighestL + 1)
                .Where(l => channel.Allows(l) && Holds(matrix, l, channel.Parity))
                .Select(l => Invariant($"{l}"))
                .ToList();
            return ($"'{name}' lies in {matrix.Irrep}, which holds none of the amplitude's waves.",
                held.Count == 0 ? "It holds no wave up to l = 4." : $"It holds l = {Prose.Series(held)}.");
        }

        var opposite =
            from wave in present
            from each in wave.Channels
            where matrix.Basis.AtBothEnds.Any(op => op.Numbers.GParity * each.GParity(wave.L) == -1)
            select $"'{name}' and the {wave.Letter} wave of '{each.Name}' have opposite G-parities.";
        return opposite.FirstOrDefault() is { } message ? (message, "Leave that wave out of this amplitude.") : null;
    }
}
