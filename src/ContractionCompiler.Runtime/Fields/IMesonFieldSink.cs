using System.Numerics;

namespace ContractionCompiler.Runtime.Fields;

/// <summary>Receives meson fields as they are built: slice after slice, from one thread at a time.</summary>
public interface IMesonFieldSink
{
    /// <summary>Takes M_ij on one slice, row by row.</summary>
    void Write(MesonField field, int time, ReadOnlySpan<Complex> values);
}
