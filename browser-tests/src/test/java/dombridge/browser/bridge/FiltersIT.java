package dombridge.browser.bridge;

import dombridge.browser.harness.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class FiltersIT {
  @RegisterExtension final Site site = Site.shared();

  private Bridged open(String script) {
    return Bridged.open(
        site,
        """
        <p id=one><button id=a rel="dombridge nav popup">a</button></p>
        <p id=two><button id=b rel="dombridge popup">b</button></p>""",
        "bridge.bridgeFrom(); const note = (el, type) => log.push(el.id + ' ' + type);" + script);
  }

  @Test
  void optionsCombineWithAndAndTheirValuesWithOr() {
    open("""
            bridge.filter({ elementTypes: ['x', 'popup'], eventTypes: 'do x', inSelector: '#x, #one' })
                .on('*', note);""")
        .click("#a")
        .click("#b")
        .heard("a popup");
  }

  @Test
  void inSelectorMatchesTheElementItself() {
    open("bridge.filter({ inSelector: '#b' }).on('do', note);")
        .click("#a")
        .click("#b")
        .heard("b popup");
  }

  @Test
  void destroyEndsOneFilter() {
    open("var first = bridge.filter().on('do', () => log.push('first')); bridge.filter({}).on('do', note);")
        .run("first.destroy(); first.on('do', () => log.push('late'))")
        .click("#b")
        .heard("b popup");
  }

  @Test
  void aFilterCanPreserveForAListenerThatComesLater() {
    open("var later = bridge.filter({ elementTypes: 'popup' }).preserve('do').preserveOnce('start-hover');")
        .click("#a")
        .click("#b")
        .run("later.on('do', note).once('start-hover', note)")
        .heard("a popup", "b popup", "a popup");
  }

  @Test
  void aRegisteredTypeReachesExistingFilters() {
    open("bridge.filter({ inSelector: '#two' }).on('tracking', note);")
        .run("EventHub.emit('dombridge:tracking', b, 'early')")
        .run(
            "bridge.registerBridgeEventType('dombridge:tracking').registerBridgeEventType('tracking')")
        .run("EventHub.emit('dombridge:tracking', a, 'x').emit('dombridge:tracking', b, 'x')")
        .run("EventHub.emit('dombridge:tracking')")
        .heard("b x");
  }

  @Test
  void filtersAreNotAmongEventHubsListeners() {
    open("bridge.events.on('do', note); EventHub.removeAllListeners().preserve('dombridge:do');")
        .click("#b")
        .heard("b popup")
        .run("log.push('' + EventHub.listenerCount()); EventHub.on('dombridge:do', note)")
        .heard("0", "b popup");
  }

  @Test
  void everyEarlyAndLateListenerAndFilterGetsDomReadyOnce() {
    String listen =
        """
        EventHub.on('dombridge:dom-ready', (...args) => log.push('hub ' + args.length));
        bridge.events.on('dom-ready', () => log.push('events'));
        bridge.filter({ elementTypes: 'nav', inSelector: 'p' }).on('dom-ready', () => log.push('filter'));
        bridge.filter({ eventTypes: 'do' }).on('dom-ready', () => log.push('not asked for'));""";
    Bridged page = open(listen + "log.push('loading');");
    page.heard("loading", "hub 0", "events", "filter");
    page.run(listen).heard("hub 0", "events", "filter");
    page.run(listen).heard("hub 0", "events", "filter");
  }

  @Test
  void aFilterMadeDuringDomReadyGetsItOnce() {
    open("""
            const add = () => bridge.filter().on('dom-ready', () => log.push('ready'));
            EventHub.on('dombridge:dom-ready', add);
            bridge.events.on('dom-ready', add);""")
        .heard("ready", "ready");
  }

  @Test
  void inSelectorGoesByWhereARemovedElementWas() {
    open("""
            EventHub.on('dombridge:do', element => element.remove());
            bridge.filter({ inSelector: '#two' }).on('do', note);""")
        .click("#a")
        .click("#b")
        .heard("b popup");
  }
}
