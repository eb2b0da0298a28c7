namespace ContractionCompiler.Runtime.Files;

internal static class Ownership
{
    /// <summary>Builds the owner of an open file, and closes the file if that fails.</summary>
    public static TOwner HandTo<T, TOwner>(this T resource, Func<T, TOwner> createOwner)
        where T : IDisposable
    {
        try
        {
            return createOwner(resource);
        }
        catch
        {
            resource.Dispose();
            throw;
        }
    }
}
