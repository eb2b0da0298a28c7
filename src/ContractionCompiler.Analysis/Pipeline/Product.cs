using System.Reflection;

namespace ContractionCompiler.Analysis;

internal static class Product
{
    /// <summary>With the commit, if the build knew it.</summary>
    public static string NameAndVersion { get; } = "ContractionCompiler "
        + typeof(Product).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion;
}
