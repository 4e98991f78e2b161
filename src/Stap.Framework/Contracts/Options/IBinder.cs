namespace Stap;

/// <summary>What reading a value needs from whoever knows the components.</summary>
internal interface IBinder
{
    T Bind<T>(Setting? setting, string key);

    /// <summary>Whether a component has an option that takes text under a key's last name. There 1:5 is no range.</summary>
    bool MayBeText(string key);
}

/// <summary>
/// Options with a raw setting whose shape depends on its value. The binder calls this before it validates them.
/// </summary>
internal interface IBindsRawSettings
{
    void BindRaw(IBinder binder);
}
