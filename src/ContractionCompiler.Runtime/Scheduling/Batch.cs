namespace ContractionCompiler.Runtime.Scheduling;

/// <summary>One chain's matrices on some slices. Disposing frees them, unless they are borrowed.</summary>
internal sealed class Batch(Matrix[] matrices, bool isOwner) : IDisposable
{
    public Matrix[] Matrices => matrices;

    /// <summary>Allocates and fills a batch, and frees it again if that fails.</summary>
    public static Batch Create(IBackend backend, IEnumerable<RowSet> rows, int columns, Action<Matrix[]> fill)
    {
        var made = new List<Matrix>();
        try
        {
            foreach (var set in rows)
            {
                made.Add(backend.Allocate(set, columns));
            }

            Matrix[] matrices = [.. made];
            fill(matrices);
            return new Batch(matrices, isOwner: true);
        }
        catch
        {
            made.ForEach(matrix => matrix.Dispose());
            throw;
        }
    }

    /// <summary>Some entries of a batch that holds every slice.</summary>
    public Batch Borrow(int[] times) => new(Array.ConvertAll(times, time => matrices[time]), isOwner: false);

    public void Dispose()
    {
        if (isOwner)
        {
            Array.ForEach(matrices, matrix => matrix.Dispose());
        }
    }
}
