using System.Runtime.CompilerServices;

namespace ContractionCompiler.Propagators.Fields;

/// <summary>Linear algebra on a chunk of a field, y. Each lane has its own coefficients.</summary>
internal static class FieldAlgebra
{
    extension<T>(Span<ComplexLanes<T>> y)
        where T : unmanaged, ILanes<T>
    {
        /// <summary>y = a x</summary>
        [MethodImpl(Compile.AsKernel)]
        public void Assign(T a, ReadOnlySpan<ComplexLanes<T>> x)
        {
            for (var k = 0; k < y.Length; k++)
            {
                y[k] = a * x[k];
            }
        }

        /// <summary>y += a x</summary>
        [MethodImpl(Compile.AsKernel)]
        public void Add(T a, ReadOnlySpan<ComplexLanes<T>> x)
        {
            for (var k = 0; k < y.Length; k++)
            {
                y[k] = y[k].Plus(a, x[k]);
            }
        }

        /// <summary>y += a x</summary>
        [MethodImpl(Compile.AsKernel)]
        public void Add(ComplexLanes<T> a, ReadOnlySpan<ComplexLanes<T>> x)
        {
            for (var k = 0; k < y.Length; k++)
            {
                y[k] = y[k].Plus(a, x[k]);
            }
        }

        /// <summary>y = b y + a x</summary>
        [MethodImpl(Compile.AsKernel)]
        public void ScaleAndAdd(T b, T a, ReadOnlySpan<ComplexLanes<T>> x)
        {
            for (var k = 0; k < y.Length; k++)
            {
                y[k] = (b * y[k]).Plus(a, x[k]);
            }
        }

        /// <summary>y† x</summary>
        [MethodImpl(Compile.AsKernel)]
        public ComplexLanes<T> Dot(ReadOnlySpan<ComplexLanes<T>> x)
        {
            // Separate sums keep the multipliers busy.
            ComplexLanes<T> red = default, green = default, blue = default;
            for (var k = 0; k < y.Length; k += 3)
            {
                red = red.PlusConjugate(y[k], x[k]);
                green = green.PlusConjugate(y[k + 1], x[k + 1]);
                blue = blue.PlusConjugate(y[k + 2], x[k + 2]);
            }

            return red + green + blue;
        }

        /// <summary>y = γ5 y</summary>
        [MethodImpl(Compile.AsKernel)]
        public void MultiplyByGamma5()
        {
            for (var site = 0; site < y.Length; site += Spinor.Components)
            {
                foreach (ref var component in y.Slice(site + Spinor.Chiral, Spinor.Chiral))
                {
                    component = -component;
                }
            }
        }
    }
}
