using System.Numerics;
using ContractionCompiler.Runtime.Distillation;
using static ContractionCompiler.Runtime.Distillation.DistilledSources;

namespace ContractionCompiler.Runtime.Files;

/// <summary>How the rows and columns of a perambulator follow from its sources.</summary>
internal static class SourceLayout
{
    private const int MostBlockLength = 1 << 26;

    extension(DistilledSources sources)
    {
        /// <summary>One for each spin and eigenvector.</summary>
        public int Rows => Spins * sources.VectorClass.Count;

        /// <summary>The numbers of one class of source slices on one sink slice.</summary>
        public int BlockLength => sources.Rows * sources.ModesOfAClass;

        public int ClassesOfSpins => sources.SpinClass.Max() + 1;

        public int ClassesOfVectors => sources.VectorClass.Max() + 1;

        public IEnumerable<int> SlicesOf(int timeClass) =>
            Enumerable.Range(0, sources.TimeClass.Count).Where(time => sources.TimeClass[time] == timeClass);

        public DistilledSources OnFirst(int count) => new(
            sources.TimeClass,
            sources.SpinClass,
            [.. sources.VectorClass.Take(count)],
            [.. sources.Noises.Select(noise => FirstOfEachRow(noise, sources.VectorClass.Count, count))]);
    }

    /// <summary>Refuses sizes that no real data have, before anything is made of them.</summary>
    public static void RefuseHuge(string name, int eigenvectors, double modes)
    {
        if (Spins * (double)eigenvectors * modes > MostBlockLength)
        {
            throw InputException.In(name, $"{eigenvectors} eigenvectors and {modes} sources for each class of slices "
                + $"are too many. The limit is {MostBlockLength} numbers for a pair of slices.");
        }
    }

    /// <summary>Turns another program's noise, by slice, eigenvector and spin, into ours.</summary>
    /// <param name="name">Its file.</param>
    /// <param name="noise">Its numbers, which must be phases.</param>
    /// <param name="eigenvectors">How many it has.</param>
    public static Complex[] SpinFirst(string name, Complex[] noise, int eigenvectors)
    {
        if (Array.FindIndex(noise, entry => Math.Abs(entry.Magnitude - 1) > 1e-5) is var odd and >= 0)
        {
            throw InputException.In(name, FormattableString.Invariant(
                $"Entry {odd} of its noise has the modulus {noise[odd].Magnitude:G6}, and all must have 1."));
        }

        var ours = new Complex[noise.Length];
        for (var k = 0; k < noise.Length; k++)
        {
            var (time, row) = Math.DivRem(k, Spins * eigenvectors);
            var (vector, spin) = Math.DivRem(row, Spins);
            ours[(time * Spins + spin) * eigenvectors + vector] = noise[k];
        }

        return ours;
    }

    private static Complex[] FirstOfEachRow(Complex[] values, int length, int count) =>
        [.. values.Where((_, k) => k % length < count)];
}
