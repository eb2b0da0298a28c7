using ContractionCompiler.Runtime.Diagrams;
using ContractionCompiler.Runtime.Kernels;
using ContractionCompiler.Runtime.Modes;

namespace ContractionCompiler.Runtime.Planning;

/// <summary>What is to be planned.</summary>
/// <param name="Diagrams">The generated tables.</param>
/// <param name="Elements">Those of their elements that are wanted.</param>
/// <param name="Kernels">The kernel that builds each field.</param>
/// <param name="Modes">The sizes and zeros of the data.</param>
/// <param name="Extent">The number of slices.</param>
/// <param name="Sources">The source slices, ascending.</param>
internal sealed record PlanRequest(
    DiagramSet Diagrams,
    IReadOnlyList<Element> Elements,
    IReadOnlyDictionary<StoredField, FieldKernel> Kernels,
    QuarkModes Modes,
    int Extent,
    int[] Sources);
