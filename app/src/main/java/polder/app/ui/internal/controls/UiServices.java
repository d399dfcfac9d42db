package polder.app.ui.internal.controls;

/** The means by which a part of the window runs long work, tells the user and asks them. */
public record UiServices(Jobs jobs, Notices notices, Dialogs dialogs, Choosers choosers) {}
