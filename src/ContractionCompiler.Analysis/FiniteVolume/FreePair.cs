using System.Collections.Concurrent;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Analysis;

/// <summary>The momenta of two mesons that do not interact, standing for all the pairs of the same energy.</summary>
/// <param name="First">The first meson's. It is the larger if the masses are equal.</param>
/// <param name="Second">The second meson's.</param>
/// <param name="States">The number of such states in one row of the irrep.</param>
/// <param name="Shifted">How many of them the listed waves move: the rank of the box matrix's pole there.</param>
internal sealed record FreePair(Momentum First, Momentum Second, int States, int Shifted);

/// <summary>The free pairs of one channel that have a state in an irrep. They do not depend on the masses.</summary>
internal sealed class FreePairs
{
    private static readonly ConcurrentDictionary<(BoxMatrix, ExchangeSymmetry, bool), FreePairs> Known = new();

    private readonly ConcurrentDictionary<int, FreePair[]> shells = new();
    private readonly BoxMatrix box;
    private readonly ExchangeSymmetry exchange;
    private readonly bool hasEqualMasses;
    private readonly (Rotation Rotation, int Character)[] group;

    private FreePairs(BoxMatrix box, ExchangeSymmetry exchange, bool hasEqualMasses)
    {
        (this.box, this.exchange, this.hasEqualMasses) = (box, exchange, hasEqualMasses);
        group = [.. Rotation.Fixing(Frame).Select(each =>
            (each, box.Irrep.Representation.Character(each) * each.Sign(box.Parity)))];
    }

    private Momentum Frame => box.Irrep.Frame;

    public static FreePairs For(BoxMatrix box, ExchangeSymmetry exchange, bool hasEqualMasses) =>
        Known.GetOrAdd((box, exchange, hasEqualMasses), key => new(key.Item1, key.Item2, key.Item3));

    /// <summary>Those in which the smaller of the two momenta has a given square.</summary>
    public FreePair[] InShell(int squared) => shells.TryGetValue(squared, out var known)
        ? known
        : shells[squared] = Find(squared);

    private FreePair[] Find(int squared)
    {
        var smaller = LatticeVectors.Shell(squared).Where(n => Frame.Minus(n).Squared >= squared).ToList();
        var firsts = smaller.Select(n => Frame.Minus(n)).Union(smaller);
        var pairs =
            from n in firsts
            group n by hasEqualMasses ? n.Squared + Frame.Minus(n).Squared : n.Dot(Frame) into level
            let states = CountStates([.. level])
            where states > 0
            select new FreePair(level.First(), Frame.Minus(level.First()), states, Rank([.. level]));
        return [.. pairs];
    }

    // By characters. The trace of R on the states counts the pairs that it leaves alone, or only exchanges.
    private int CountStates(Momentum[] firsts)
    {
        int Multiplicity(Func<Momentum, Momentum> image) =>
            group.Sum(each => each.Character * firsts.Count(n => each.Rotation.Apply(n) == image(n))) / group.Length;
        return exchange switch
        {
            ExchangeSymmetry.Even => (Multiplicity(n => n) + Multiplicity(n => Frame.Minus(n))) / 2,
            ExchangeSymmetry.Odd => (Multiplicity(n => n) - Multiplicity(n => Frame.Minus(n))) / 2,
            _ => Multiplicity(n => n),
        };
    }

    // The pole's residue is Σ y_a(r) y_b(r). Its rank is the same at almost any boost and masses, so any will do.
    private int Rank(Momentum[] firsts)
    {
        var (share, inverseBoost) = (hasEqualMasses ? 0.5 : 0.61803, Frame.Squared == 0 ? 1 : 0.87654);
        double Value(int point, int a)
        {
            var n = Position.Of(firsts[point], box.Irrep.Axis);
            return box.Basis[a].At(n with { Z = inverseBoost * (n.Z - share * Math.Sqrt(Frame.Squared)) });
        }

        return box.Size == 0
            ? 0
            : CreateMatrix.Dense(firsts.Length, box.Size, Value).Svd(false).S.Count(size => size > 1e-8);
    }
}
