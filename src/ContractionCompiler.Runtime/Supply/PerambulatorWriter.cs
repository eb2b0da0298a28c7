using System.Numerics;
using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Distillation;
using ContractionCompiler.Runtime.Fields;
using ContractionCompiler.Runtime.Modes;
using ContractionCompiler.Runtime.Planning;

namespace ContractionCompiler.Runtime.Supply;

/// <summary>Puts the parts of one propagator's perambulator that a plan reads, and its noise, into the store.</summary>
/// <param name="line">The shape of the data.</param>
/// <param name="store">The store.</param>
internal sealed class PerambulatorWriter(DistilledModes line, LeafStore store)
{
    private readonly int spinors = SpinMatrices.Spins * line.Sources.VectorClass.Count;
    private readonly int modes = line.Sources.ModesOfAClass;

    /// <param name="data">What is read of the perambulator.</param>
    /// <param name="block">The modes of one class.</param>
    /// <param name="own">That class.</param>
    /// <param name="isTaken">Whether a class is taken at some time. The others come from this one, if they can.</param>
    public void Write(PerambulatorData data, IDistilledBlock block, int own, Predicate<int> isTaken)
    {
        var values = new Complex[spinors * modes];
        for (var time = 0; time < line.Sources.TimeClass.Count; time++)
        {
            var isRead = Enumerable.Range(0, line.Sources.Hits).Any(hit => Place(data, time, own, hit) >= 0);
            var isReadBackwards = line.Sources.IsExact && !isTaken(time) && Place(data, own, time, 0) >= 0;
            if (isRead || isReadBackwards)
            {
                block.ReadPerambulator(time, values);
                Put(data, time, own, values);
            }

            if (isReadBackwards)
            {
                Put(data, own, time, Reversed(values));
            }
        }
    }

    public void Write(NoiseData data)
    {
        var rho = new Complex[spinors];
        foreach (var key in data.Keys)
        {
            var values = new Complex[spinors * modes];
            for (var mode = 0; mode < modes; mode++)
            {
                line.Sources.Read(key.Time, mode, rho);
                for (var k = 0; k < spinors; k++)
                {
                    var (place, value) = data.Form == NoiseForm.BeforeCurrent
                        ? (k * modes + mode, Gamma5(k) * rho[k])
                        : (mode * spinors + k, Complex.Conjugate(rho[k]));
                    values[place] = value / line.Sources.Hits;
                }
            }

            store.Write(data, key, 0, values);
        }
    }

    private int Gamma5(int spinor) => SpinMatrices.Gamma5(spinor / line.Sources.VectorClass.Count);

    private int Place(PerambulatorData data, int time, int timeClass, int hit) =>
        data.Columns[time].PlaceOf(line.First(timeClass, hit));

    private void Put(PerambulatorData data, int time, int timeClass, Complex[] values)
    {
        for (var hit = 0; hit < line.Sources.Hits; hit++)
        {
            var column = Place(data, time, timeClass, hit);
            for (var row = 0; row < spinors && column >= 0; row++)
            {
                store.Write(
                    data,
                    new(time),
                    row,
                    column,
                    values.AsSpan(row * modes + hit * line.ModesOfAHit, line.ModesOfAHit));
            }
        }
    }

    // τ(u,t) = γ5 τ(t,u)† γ5
    private Complex[] Reversed(Complex[] values)
    {
        var reversed = new Complex[values.Length];
        for (var n = 0; n < values.Length; n++)
        {
            var (row, column) = Math.DivRem(n, spinors);
            reversed[column * spinors + row] = Gamma5(row) * Gamma5(column) * Complex.Conjugate(values[n]);
        }

        return reversed;
    }
}
