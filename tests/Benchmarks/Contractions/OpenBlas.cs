using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace ContractionCompiler.Benchmarks.Contractions;

/// <summary>The system's OpenBLAS, on its fastest kernels for this CPU. Only the benchmark loads it.</summary>
internal static unsafe partial class OpenBlas
{
    private const string Library = "libopenblas.so.0";
    private const int RowMajor = 101;
    private const int AsItIs = 111;
    private const int Adjoint = 113;

    private static readonly Lazy<string> LoadedCore = new(Load);

    public static string Core => LoadedCore.Value;

    /// <summary>c[i, j] = Σk a[i, k] conj(b[j, k])</summary>
    public static void MultiplyByAdjoint(int threads, int rows, int columns, int depth, nint a, nint b, Span<Complex> c)
    {
        _ = Core;
        SetThreads(threads);
        var (one, zero) = (Complex.One, Complex.Zero);
        fixed (Complex* result = c)
        {
            Zgemm(RowMajor, AsItIs, Adjoint, rows, columns, depth, &one, a, depth, b, depth, &zero, result, columns);
        }
    }

    // Older releases take a newer CPU for an old one, and the environment may hold OpenBLAS back too.
    private static string Load()
    {
        _ = UnsetVariable("OPENBLAS_L2_SIZE");
        _ = Avx512F.IsSupported ? SetVariable("OPENBLAS_CORETYPE", "SkylakeX", 1) : UnsetVariable("OPENBLAS_CORETYPE");
        return NativeLibrary.TryLoad(Library, out _)
            ? Marshal.PtrToStringUTF8(CoreName()) ?? "unknown"
            : throw new InvalidOperationException($"The baseline needs {Library} (on Debian, libopenblas0).");
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetVariable(string name, string value, int overwrite);

    [LibraryImport("libc", EntryPoint = "unsetenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int UnsetVariable(string name);

    [LibraryImport(Library, EntryPoint = "openblas_get_corename")]
    private static partial nint CoreName();

    [LibraryImport(Library, EntryPoint = "openblas_set_num_threads")]
    private static partial void SetThreads(int threads);

    [LibraryImport(Library, EntryPoint = "cblas_zgemm")]
    private static partial void Zgemm(
        int layout, int formOfA, int formOfB, int m, int n, int k,
        Complex* alpha, nint a, int strideA, nint b, int strideB, Complex* beta, Complex* c, int strideC);
}
