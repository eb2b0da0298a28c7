using ContractionCompiler.Propagators.Dirac;
using ContractionCompiler.Propagators.Fields;

namespace ContractionCompiler.Propagators.Solvers;

/// <summary>
/// x = Σ weight (H² + shift)⁻¹ b, with an error in H x of at most the accuracy times |b|. The residuals of conjugate
/// gradients are parallel for all shifts, so one iteration, that of the smallest, serves them all.
/// </summary>
internal sealed class MultiShiftSolver<T>(IDiracOperator<T> dirac, IReadOnlyList<Pole> poles, double accuracy)
    where T : unmanaged, ILanes<T>
{
    private const int MostIterations = 100_000;

    private readonly ShiftedSystem[] systems =
        [.. poles.Select(pole => new ShiftedSystem(pole, poles[0], dirac.Sites))];

    private readonly Field<T> hp = new(dirac.Sites);
    private readonly Field<T> ap = new(dirac.Sites);
    private readonly Tally<T> tally = new(dirac.Sites);

    /// <summary>The source, r, is overwritten.</summary>
    public void Solve(Field<T> r, Field<T> x)
    {
        var square = Start(r, x);
        var sourceSquare = square;
        T previousAlpha = default, beta = default;
        for (int iteration = 0, live = systems.Length; live > 0; iteration++)
        {
            var (alpha, nextSquare) = Descend(r, square);
            var memory = (alpha * beta).Over(previousAlpha);
            (beta, square, previousAlpha) = (nextSquare.Over(square), nextSquare, alpha);
            Advance(systems[..live], alpha, beta, memory, r, x);

            var residual = square.Over(sourceSquare).Map(Math.Sqrt);
            if (iteration == MostIterations || !double.IsFinite(residual.Max()))
            {
                throw new ConvergenceException("The sign function did not converge. Project out more kernel modes.");
            }

            // The larger a shift, the sooner it is done.
            while (live > 0 && systems[live - 1].Error(residual) <= accuracy / systems.Length)
            {
                live--;
            }
        }
    }

    private T Start(Field<T> r, Field<T> x)
    {
        Array.ForEach(systems, system => system.Reset());
        dirac.Sites.ForEach(chunk =>
        {
            x[chunk].Clear();
            tally.AddDot(chunk, r, r);
            foreach (var system in systems)
            {
                r[chunk].CopyTo(system.Direction[chunk]);
            }
        });
        return tally.Take().Re;
    }

    // r -= α (H² + shift) p
    private (T Alpha, T Square) Descend(Field<T> r, T square)
    {
        var (p, shift) = (systems[0].Direction, T.Of(poles[0].Shift));
        dirac.ApplyHermitian(p, hp);
        dirac.ApplyHermitian(hp, ap, chunk =>
        {
            ap[chunk].Add(shift, p[chunk]);
            tally.AddDot(chunk, p, ap);
        });
        var alpha = square.Over(tally.Take().Re);
        dirac.Sites.ForEach(chunk =>
        {
            r[chunk].Add(default(T) - alpha, ap[chunk]);
            tally.AddDot(chunk, r, r);
        });
        return (alpha, tally.Take().Re);
    }

    private void Advance(ShiftedSystem[] live, T alpha, T beta, T memory, Field<T> r, Field<T> x)
    {
        Array.ForEach(live, system => system.Follow(alpha, beta, memory));
        dirac.Sites.ForEach(chunk =>
        {
            foreach (var system in live)
            {
                system.Advance(chunk, r, x);
            }
        });
    }

    // Its residual is ζ r.
    private sealed class ShiftedSystem(Pole pole, Pole smallest, SiteRange sites)
    {
        private T zeta, zetaRatio, step, turn;

        public Field<T> Direction { get; } = new(sites);

        public void Reset() => zeta = zetaRatio = T.Of(1);

        public void Follow(T alpha, T beta, T memory)
        {
            var one = T.Of(1);
            zetaRatio = one.Over(one + T.Of(pole.Shift - smallest.Shift) * alpha + memory * (one - zetaRatio));
            zeta *= zetaRatio;
            (step, turn) = (T.Of(pole.Weight) * alpha * zetaRatio, beta * zetaRatio * zetaRatio);
        }

        public void Advance(Chunk chunk, Field<T> r, Field<T> x)
        {
            x[chunk].Add(step, Direction[chunk]);
            Direction[chunk].ScaleAndAdd(turn, zeta, r[chunk]);
        }

        // |λ/(λ² + shift)| is at most 1/(2√shift).
        public double Error(T residual) => (zeta * residual).Max() * pole.Weight / (2 * Math.Sqrt(pole.Shift));
    }
}
