// A Chart.js chart that follows its data-points, such as "1 May: 12, 2 May: 9".
customElements.define("bar-chart", class extends HTMLElement {
  static observedAttributes = ["data-points"];

  connectedCallback() {
    const canvas = this.appendChild(document.createElement("canvas"));
    const datasets = [{ label: "Tickets", backgroundColor: getComputedStyle(this).color }];
    const options = { animation: false, maintainAspectRatio: false, plugins: { legend: false }, scales: { y: { ticks: { precision: 0 } } } };
    this.chart = new Chart(canvas, { type: "bar", data: { datasets }, options });
    this.attributeChangedCallback();
  }

  attributeChangedCallback() {
    if (!this.chart) return;
    this.chart.data.datasets[0].data = Object.fromEntries(this.dataset.points.split(", ").map((point) => point.split(": ")));
    this.chart.update();
  }

  disconnectedCallback() {
    this.chart.canvas.remove();
    this.chart.destroy();
  }
});
