using System.Numerics;
using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Gauge;

namespace ContractionCompiler.Propagators.Tests;

/// <summary>Runs a quark's operator and solver on ordinary vectors.</summary>
internal interface IKernels
{
    int Iterations { get; }

    Complex[][] Apply(Complex[][] vectors);

    Complex[][] Solve(Complex[][] sources);
}

internal sealed class Kernels(GaugeField gauge, PropagatorSettings settings) : ILaneWork<IKernels>
{
    public static WorkOptions OneThread { get; } = new() { Threads = 1 };

    public static IKernels For(GaugeField gauge, PropagatorSettings settings, VectorWidth? width = null) =>
        (width ?? VectorWidth.Widest).Run(new Kernels(gauge, settings));

    public IKernels Run<TSingle, TDouble>()
        where TSingle : unmanaged, ILanes<TSingle>
        where TDouble : unmanaged, ILanes<TDouble> =>
            new OnLanes<TSingle, TDouble>(new(gauge, settings, OneThread), settings);

    private sealed class OnLanes<TSingle, TDouble>(Quark<TSingle, TDouble> quark, PropagatorSettings settings)
        : IKernels
        where TSingle : unmanaged, ILanes<TSingle>
        where TDouble : unmanaged, ILanes<TDouble>
    {
        public int Iterations { get; private set; }

        public Complex[][] Apply(Complex[][] vectors) => Map(vectors, (x, y) => quark.Dirac.Apply(x, y));

        public Complex[][] Solve(Complex[][] sources)
        {
            var solver = quark.CreateSolver(quark.FindLowModes(settings.LowModes, settings.LowModeResidual));
            return Map(sources, (b, x) => Iterations = solver.Solve(b, x, settings.Residual, settings.MaxIterations));
        }

        private Complex[][] Map(Complex[][] vectors, Action<Field<TDouble>, Field<TDouble>> function) =>
        [
            .. vectors.Chunk(TDouble.Count).SelectMany(batch =>
            {
                var output = new Field<TDouble>(quark.Board.All);
                function(Load(batch), output);
                return batch.Select((vector, lane) =>
                {
                    var result = new Complex[vector.Length];
                    quark.Board.Extract(output, lane, result);
                    return result;
                });
            }),
        ];

        private Field<TDouble> Load(Complex[][] batch)
        {
            var field = new Field<TDouble>(quark.Board.All);
            foreach (var (lane, vector) in batch.Index())
            {
                for (var k = 0; k < vector.Length; k++)
                {
                    field[k / 12].AsSpan()[k % 12][lane] = vector[quark.Board.LatticeSite(k / 12) * 12 + k % 12];
                }
            }

            return field;
        }
    }
}
