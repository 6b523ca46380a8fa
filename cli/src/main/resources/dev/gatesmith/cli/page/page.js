// Draws each element that has a data-chart, which Chart.java wrote, with Apache ECharts.
(function () {
  'use strict';

  // Okabe and Ito's colours, which stay apart under the usual kinds of colour blindness.
  const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
  const ROW_HEIGHT = 22;

  const short = (value) => String(Number(value.toPrecision(Math.abs(value) < 1e4 ? 4 : 9)));
  const pair = ([x, y, label]) => ({ value: [x, y], name: label });

  function axis(name, nameGap, settings) {
    const labels = { axisLabel: { formatter: short, hideOverlap: true } };
    return { type: 'value', name, nameLocation: 'middle', nameGap, ...labels, ...settings };
  }

  function curve({ name, shape, points }) {
    if (shape === 'DOTS') {
      return { name, type: 'scatter', symbolSize: 9, data: points.map(pair) };
    }
    if (shape === 'LINKS') {
      const gap = (point) => [point[0], '-'];
      const data = points.flatMap((point, i) => (i % 2 ? [pair(point), gap(point)] : [pair(point)]));
      return { name, type: 'line', data, symbol: 'none', silent: true, z: 1, color: '#b4bdc7', lineStyle: { width: 1 } };
    }
    const step = shape === 'STEPS' ? 'end' : false;
    return { name, type: 'line', step, symbolSize: step || points.length > 40 ? 2 : 6, data: points.map(pair) };
  }

  function curves(chart) {
    const series = chart.series.filter((each) => each.points.length > 0);
    const named = series.filter((each) => each.shape !== 'LINKS').map((each) => each.name);
    const interval = (index) => (series.every((each) => each.points.every((point) => Number.isInteger(point[index]))) ? 1 : 0);
    return {
      legend: { show: named.length > 1, data: named, right: 16 },
      xAxis: axis(chart.across, 26, { scale: true, minInterval: interval(0), splitLine: { show: false } }),
      yAxis: axis(chart.up, 56, { scale: true, minInterval: interval(1) }),
      series: series.map(curve),
      describe: ({ name, seriesName, value }) =>
        [name || seriesName, chart.across + ': ' + short(value[0]), chart.up + ': ' + short(value[1])].join('\n'),
    };
  }

  function bars(chart) {
    const { shape, points } = chart.series[0];
    const isRows = shape === 'ROWS';
    const names = { type: 'category', data: points.map((point) => point[2]), axisTick: { show: false } };
    const minInterval = points.every((point) => Number.isInteger(point[1])) ? 1 : 0;
    const label = { show: isRows, position: 'right', formatter: ({ value }) => short(value) };
    return {
      xAxis: isRows ? axis(chart.across, 26, { minInterval }) : axis(chart.across, 26, { ...names, axisLabel: { hideOverlap: true } }),
      yAxis: isRows ? { ...names, inverse: true, axisLabel: { interval: 0, width: 200, overflow: 'truncate' } } : axis(chart.up, 56),
      series: [{ type: 'bar', barMaxWidth: 40, label, data: points.map((point) => point[1]) }],
      describe: ({ name, value }) => name + ': ' + short(value),
    };
  }

  function draw(element) {
    const chart = JSON.parse(element.dataset.chart);
    const { shape, points } = chart.series[0];
    const { describe, ...option } = shape === 'ROWS' || shape === 'COLUMNS' ? bars(chart) : curves(chart);
    if (shape === 'ROWS') {
      element.style.height = Math.max(element.clientHeight, 70 + ROW_HEIGHT * points.length) + 'px';
    }
    const drawing = echarts.init(element, null, { renderer: 'svg' });
    drawing.setOption({
      ...option,
      color: COLOURS,
      animation: false,
      grid: shape === 'ROWS' ? { left: 8, right: 44, top: 8, bottom: 26, containLabel: true } : { left: 76, right: 24, top: 30, bottom: 44 },
      // A tooltip that is drawn, and not HTML, keeps a name as text.
      tooltip: { trigger: 'item', renderMode: 'richText', confine: true, formatter: describe },
    });
    window.addEventListener('resize', () => drawing.resize());
  }

  document.querySelectorAll('[data-chart]').forEach(draw);
})();
