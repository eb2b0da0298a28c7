namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>One node's matrices at some times.</summary>
/// <param name="matrices">The matrices.</param>
/// <param name="free">Gives their memory back; null if they are borrowed.</param>
internal sealed class Batch(Matrix[] matrices, Action? free = null) : IDisposable
{
    public Matrix[] Matrices => matrices;

    public Matrix[] At(int[] places)
    {
        var chosen = new Matrix[places.Length];
        for (var n = 0; n < places.Length; n++)
        {
            chosen[n] = matrices[places[n]];
        }

        return chosen;
    }

    public void Dispose() => free?.Invoke();
}
