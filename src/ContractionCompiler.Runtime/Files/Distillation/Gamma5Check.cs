using System.Numerics;
using ContractionCompiler.Runtime.Distillation;
using static System.FormattableString;

namespace ContractionCompiler.Runtime.Files;

/// <summary>
/// Tests another program's perambulators. For any two modes, with or without noise, M_ab = ρ_a† γ5 τ ρ_b is known
/// exactly, and γ5-hermiticity makes M Hermitian. A twisted mass adds iA, where A ∝ μ/(D†D + μ²) is definite, as the
/// effect of a wrong convention is not. Each class of slices is compared with itself and with the next.
/// </summary>
internal sealed class Gamma5Check
{
    // Both are relative to the largest M. A solver's residual stays well below the first.
    private const double Tolerance = 1e-3;
    private const double LeastTwist = 1e-6;

    private readonly StoredQuark quark;
    private readonly int modes;

    // The diagonal of A for each class. A class that was never filled in has none.
    private readonly SortedDictionary<int, double[]> twists = [];
    private double scale, asymmetry, indefiniteness;
    private (int First, int Second) worstPair;

    public Gamma5Check(StoredQuark quark, CancellationToken cancellation)
    {
        (this.quark, modes) = (quark, quark.Sources.ModesOfAClass);
        int[] classes = [.. quark.Classes.Keys.Order()];
        foreach (var timeClass in classes)
        {
            cancellation.ThrowIfCancellationRequested();
            Visit(timeClass);
        }

        if (twists.Count == 0)
        {
            throw InputException.In(quark.Name, "Its perambulators are all zero.");
        }
    }

    public bool IsTwisted => indefiniteness <= Tolerance * scale
        && twists.Values.SelectMany(twist => twist).ToList() is var diagonal
        && (diagonal.Min() > 0 || diagonal.Max() < 0)
        && diagonal.Max(Math.Abs) > LeastTwist * scale;

    public bool IsHermitian => !IsTwisted && asymmetry <= Tolerance * scale;

    public string Verdict => IsTwisted ? "no: they have a twisted mass"
        : Invariant($"{(IsHermitian ? "yes, to" : "no: off by")} {asymmetry / scale:G2}");

    /// <summary>The perambulators with what was found, and without the classes that hold only zeros.</summary>
    public StoredQuark Checked(bool mustBeHermitian) => !mustBeHermitian || IsHermitian || IsTwisted
        ? quark with
        {
            IsGamma5Hermitian = mustBeHermitian && IsHermitian,
            Classes = twists.Keys.ToDictionary(timeClass => timeClass, timeClass => quark.Classes[timeClass]),
        }
        : throw InputException.In(quark.Name, "Its perambulators are not γ5-Hermitian: between the classes "
            + $"{worstPair.First} and {worstPair.Second} of source slices they are off by "
            + Invariant($"{asymmetry / scale:G2} of their size, and no twisted mass explains that. ")
            + $"They have another gamma basis or order of indices than {quark.Format} should, or another noise, "
            + "or are damaged. If the action is not γ5-Hermitian, declare that.");

    private void Visit(int timeClass)
    {
        using var block = quark.Take(timeClass, withSolutions: false);
        var own = Overlaps(block, timeClass);
        if (own.All(entry => entry == Complex.Zero))
        {
            return;
        }

        var previous = twists.Keys.LastOrDefault(-1);
        twists[timeClass] = [.. Enumerable.Range(0, modes).Select(mode => own[mode * modes + mode].Imaginary)];
        scale = Math.Max(scale, own.Max(entry => entry.Magnitude));
        Compare(timeClass, timeClass, own, own);
        if (previous >= 0)
        {
            using var earlier = quark.Take(previous, withSolutions: false);
            Compare(previous, timeClass, Overlaps(block, previous), Overlaps(earlier, timeClass));
        }
    }

    // A definite matrix has |A_ab|² ≤ A_aa A_bb.
    private void Compare(int first, int second, Complex[] forward, Complex[] backward)
    {
        var (firstTwist, secondTwist) = (twists[first], twists[second]);
        for (var k = 0; k < forward.Length; k++)
        {
            var (a, b) = Math.DivRem(k, modes);
            var size = (forward[k] - Complex.Conjugate(backward[b * modes + a])).Magnitude / 2;
            indefiniteness = Math.Max(indefiniteness, size - Math.Sqrt(Math.Abs(firstTwist[a] * secondTwist[b])));
            if (size > asymmetry)
            {
                (asymmetry, worstPair) = (size, (first, second));
            }
        }
    }

    // M_ab, for the modes a of a class and the modes b of a block.
    private Complex[] Overlaps(IDistilledBlock block, int timeClass)
    {
        var sources = quark.Sources;
        var (overlaps, rho) = (new Complex[modes * modes], new Complex[sources.Rows]);
        var perambulator = new Complex[sources.BlockLength];
        foreach (var time in sources.SlicesOf(timeClass))
        {
            block.ReadPerambulator(time, perambulator);
            for (var a = 0; a < modes; a++)
            {
                sources.Read(time, a, rho);
                AddRows(rho, perambulator, overlaps.AsSpan(a * modes, modes));
            }
        }

        return overlaps;
    }

    // sum += ρ† γ5 P
    private static void AddRows(Complex[] rho, Complex[] perambulator, Span<Complex> sum)
    {
        for (var row = 0; row < rho.Length; row++)
        {
            var weight = Complex.Conjugate(rho[row]) * (row < rho.Length / 2 ? 1 : -1);
            for (var b = 0; weight != Complex.Zero && b < sum.Length; b++)
            {
                sum[b] += weight * perambulator[row * sum.Length + b];
            }
        }
    }
}
