using ContractionCompiler.Propagators.Fields;
using ContractionCompiler.Propagators.Solvers;

namespace ContractionCompiler.Propagators.Dirac;

/// <summary>
/// sign(H): exact on the low modes of H, and Zolotarev's approximation on the rest. The error is at most the accuracy
/// times the norm of the input; half is allowed to the approximation and half to the solver.
/// </summary>
internal sealed class SignFunction<T>
    where T : unmanaged, ILanes<T>
{
    private readonly IDiracOperator<T> kernel;
    private readonly LowModes<T> modes;
    private readonly MultiShiftSolver<T> solver;
    private readonly Field<T> high;
    private readonly Field<T> sum;

    public SignFunction(IDiracOperator<T> kernel, LowModes<T> modes, double accuracy)
    {
        this.kernel = kernel;
        this.modes = modes;
        var approximation = Zolotarev.Approximate(modes.Eigenvalues.Max(Math.Abs), kernel.NormBound, accuracy / 2);
        solver = new MultiShiftSolver<T>(kernel, approximation.Poles, accuracy / 2);
        (high, sum) = (new Field<T>(kernel.Sites), new Field<T>(kernel.Sites));
    }

    public void Apply(Field<T> input, Field<T> output)
    {
        var overlaps = modes.Overlaps(input);
        kernel.Sites.ForEach(chunk => input[chunk].CopyTo(high[chunk]));
        modes.AddTo(high, overlaps, _ => -1);
        solver.Solve(high, sum);
        kernel.ApplyHermitian(sum, output);
        modes.AddTo(output, overlaps, lambda => Math.Sign(lambda));
    }
}
