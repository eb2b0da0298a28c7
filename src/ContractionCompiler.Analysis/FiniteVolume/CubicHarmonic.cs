using System.Collections.Concurrent;
using MathNet.Numerics.LinearAlgebra;

namespace ContractionCompiler.Analysis;

/// <summary>A unit combination of the harmonics of one l that lies in the row of an irrep.</summary>
internal sealed record CubicHarmonic(int L, IReadOnlyList<(Harmonic Harmonic, double Weight)> Terms)
{
    private const double Rounding = 1e-9;

    private static readonly ConcurrentDictionary<(Irrep, int, int), CubicHarmonic[]> Known = new();

    /// <summary>Points at which the harmonics of each l are independent.</summary>
    private static readonly Momentum[] Points = [.. LatticeVectors.Shell(14).Where(n => n.Z > 0)];

    /// <summary>One for each time that the wave l occurs in the irrep. The parity is that of both mesons.</summary>
    public static CubicHarmonic[] In(Irrep irrep, int l, int parity) =>
        Known.GetOrAdd((irrep, l, parity), _ => Find(irrep, l, parity));

    public double At(Position r) => Terms.Sum(term => term.Weight * term.Harmonic.At(r));

    // Gram-Schmidt on the projector's columns.
    private static CubicHarmonic[] Find(Irrep irrep, int l, int parity)
    {
        var (harmonics, basis) = (Harmonic.Of(l), new List<Vector<double>>());
        foreach (var column in Projector(irrep, harmonics, parity).EnumerateColumns())
        {
            var rest = basis.Aggregate(column, (left, known) => left - known * left * known);
            if (rest * rest > Rounding)
            {
                basis.Add(rest.Normalize(2));
            }
        }

        return [.. basis.Select(weights =>
            new CubicHarmonic(l, [.. harmonics.Zip(weights).Where(term => Math.Abs(term.Second) > Rounding)]))];
    }

    // (dim/|G|) Σ_R D_rr(R) R, read off from its effect on the harmonics' values at some points.
    private static Matrix<double> Projector(Irrep irrep, Harmonic[] harmonics, int parity)
    {
        var (group, axis) = (Rotation.Fixing(irrep.Frame), irrep.Axis);
        Matrix<double> Values(Rotation rotation) => CreateMatrix.Dense(
            Points.Length, harmonics.Length, (i, m) => harmonics[m].At(Position.Of(rotation.Apply(Points[i]), axis)));

        var projected = CreateMatrix.Dense<double>(Points.Length, harmonics.Length);
        foreach (var rotation in group)
        {
            projected += irrep.Representation.Diagonal(rotation, irrep.Row) * rotation.Sign(parity) * Values(rotation);
        }

        return Values(group[0]).QR().Solve(projected) * irrep.Representation.Dimension / group.Length;
    }
}
