using DeskCtl.Daemon.Hosting;

return await DaemonStartup.RunAsync(args);
